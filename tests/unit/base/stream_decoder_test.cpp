#include "base/stream_decoder.h"
#include "support.h"

namespace hd44780 {

TEST(StreamDecoder, EveryEncodingGivesTheSameTextHoweverItIsCut) {
    using namespace std::string_view_literals;
    for (const std::string_view file : {
             "aé😀"sv,
             "\xef\xbb\xbf"
             "aé😀"sv,
             "\xff\xfe"
             "a\0\xe9\0\x3d\xd8\x00\xde"sv,
             "\xfe\xff\0a\0\xe9\xd8\x3d\xde\x00"sv,
             "a\0\xe9\0\x3d\xd8\x00\xde"sv,
             "\0a\0\xe9\xd8\x3d\xde\x00"sv,
             "\xff\xfe\0\0a\0\0\0\xe9\0\0\0\x00\xf6\x01\0"sv,
         }) {
        EXPECT_EQ(decode_file(file), "aé😀");
        StreamDecoder decoder;
        std::string text;
        for (const char& byte : file)
            text += decoder.feed({&byte, 1}, false);
        EXPECT_EQ(text + decoder.feed("", true), "aé😀");
    }
}

TEST(StreamDecoder, AShortFirstLineDoesNotWait) {
    EXPECT_EQ(StreamDecoder().feed("1\n", false), "1\n");
}

} // namespace hd44780
