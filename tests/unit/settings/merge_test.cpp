#include "settings/toml_text.h"
#include "support.h"

namespace hd44780 {

TEST(RepeatedHeading, MeansTheSameAsOneSection) {
    const toml::table pasted = parse_toml("alert = [{ a = 1 }]\nvalues.x = { a = 1 }\n"
                                          "[keys]\nup = 5\n[[page]]\na = 1\n"
                                          "[keys]\non = True\n[[page]]\na = 2\n[[alert]]\na = 2\n"
                                          "[values]\ny = { a = 2 }\n[keys]\n",
                                          "f");
    EXPECT_EQ(pasted, toml::parse("alert = [{ a = 1 }, { a = 2 }]\npage = [{ a = 1 }, { a = 2 }]\n"
                                  "keys = { up = 5, on = 'True' }\n"
                                  "values = { x = { a = 1 }, y = { a = 2 } }"));
    EXPECT_EQ(pasted["keys"]["up"].node()->source().begin.line, 4U);
    EXPECT_EQ(pasted["page"][1]["a"].node()->source().begin.line, 10U);
    EXPECT_EQ(pasted["values"]["y"].node()->source().begin.line, 14U);
}

TEST(RepeatedHeading, NeverHidesASettingThatIsGivenTwice) {
    EXPECT_FAILURE(parse_toml("[keys]\nup = 5\n[keys]\nup = 6", "f"),
                   "f:4: keys.up: is also in line 2; remove one");
    EXPECT_FAILURE(parse_toml("[keys]\nup = { a = 1 }\n[keys]\nup = { b = 1 }", "f"),
                   "f:4: keys.up: is also in line 2");
    EXPECT_FAILURE(parse_toml("[m]\nitems = [1]\n[m]\nitems = [2]", "f"), "f:4: m.items: is also");
    EXPECT_FAILURE(parse_toml("night = { a = 1 }\n[night]\na = 2", "f"),
                   "f:2: night: is also in line 1");
    EXPECT_FAILURE(parse_toml("[page]\n[[page]]", "f"), "f:2: page: is also in line 1");
    EXPECT_FAILURE(parse_toml("[keys]\nup = 5\nup = 6", "f"), "an earlier line has the same name");
    EXPECT_FAILURE(parse_toml("a = [\n[{ x = 1, x = 2 }]\n]", "f"), "f:2: ");
    EXPECT_FAILURE(parse_toml("[keys]\n[keys]\n\nup = 'a", "f"), "f:4: ");
}

} // namespace hd44780
