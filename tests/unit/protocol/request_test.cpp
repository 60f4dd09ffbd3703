#include "properties.h"
#include "protocol/request.h"

namespace hd44780 {

TEST(Request, TextIsTheRestOfTheLineVerbatim) {
    const Request request = parse_request("write  align=right 2  a=b \"q\" -- %s ");
    EXPECT_EQ(request.option("align"), "right");
    EXPECT_THAT(request.arguments, ElementsAre("2"));
    EXPECT_EQ(request.text, " a=b \"q\" -- %s ");
    EXPECT_EQ(parse_request("write 1 width=3").text, "width=3");
    EXPECT_EQ(parse_request("write 1").text, "");
}

TEST(Request, MistakesAreNamed) {
    EXPECT_FAILURE(parse_request("wirte 1 x"), "unknown verb \"wirte\"; did you mean \"write\"?");
    EXPECT_FAILURE(parse_request("write colum=2 1 x"), "did you mean \"column\"?");
    EXPECT_FAILURE(parse_request("write"), "too few arguments: write takes ROW TEXT");
    EXPECT_FAILURE(parse_request("sync now"), "too many arguments");
}

TEST(Request, EscapesAreDecodedOnlyWhenAsked) {
    EXPECT_EQ(text_of(parse_request(R"(write 1 a\nb)")), R"(a\nb)");
    EXPECT_EQ(text_of(parse_request(R"(write escapes=on 1 a\n\\\x41)")), "a\n\\A");
    for (const char* bad : {R"(\t)", R"(\)", R"(\x4)", R"(\xZZ)", R"(\x4g)"})
        EXPECT_FAILURE(text_of(parse_request(std::string("write escapes=on 1 ") + bad)),
                       "unknown escape");
}

RC_GTEST_PROP(Request, AnyTextSurvivesTheWireAsOneLine, (const std::string& text)) {
    Request request(find_verb("write"));
    request.take_words({"1", text});
    const std::string line = format_request(request);
    RC_ASSERT(line.find_first_of("\r\n") == std::string::npos);
    RC_ASSERT(text_of(parse_request(line)) == text);
}

TEST(Request, AnArgumentOrOptionCannotSmuggleARequest) {
    Request request(find_verb("write"));
    request.take_words({"1 x\nclear", "text"});
    EXPECT_FAILURE(format_request(request), "ROW must be one word");
    request.take_words({"1", "text"});
    request.set("align", "left\nclear");
    EXPECT_FAILURE(format_request(request), "align must be one word");
}

} // namespace hd44780
