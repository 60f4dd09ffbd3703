#include "base/strings.h"
#include "support.h"

namespace hd44780 {

TEST(Strings, PrintableKeepsTextAndEscapesTheRest) {
    EXPECT_EQ(printable("Größe %s {}"), "Größe %s {}");
    EXPECT_EQ(printable("a\nb\x1b[2J"), R"(a\x0ab\x1b[2J)");
    EXPECT_EQ(printable("caf\xe9"), R"(caf\xe9)");
    EXPECT_EQ(printable("\uffff\u009b"), R"(\xef\xbf\xbf\xc2\x9b)");
}

TEST(Strings, QuoteCutsLongText) {
    EXPECT_EQ(quote(std::string(500, 'x')), '"' + std::string(80, 'x') + "...\"");
    const std::string start(79, 'x');
    EXPECT_EQ(quote(start + "ёж"), '"' + start + "...\"");
}

TEST(Strings, SuggestsTheNearestWordOrListsAll) {
    EXPECT_EQ(suggestion("wirte", {"clear", "write"}), "; did you mean \"write\"?");
    EXPECT_EQ(suggestion("osc", {"size", "oscillator_khz"}), "; did you mean \"oscillator_khz\"?");
    EXPECT_EQ(suggestion("banana", {"clear", "write", "show"}), "; use clear, write or show");
}

} // namespace hd44780
