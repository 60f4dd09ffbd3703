#include "lcdpages/pages_file.h"
#include "support.h"

namespace hd44780::pages {

TEST(PagesFile, TakesTablesOfSeveralLinesAndDecimalCommas) {
    const std::string text = "[[page]]\nseconds = 2,5\nrows = [\n{\n text = '{ # }', # A comment\n"
                             " speed = 1,5,\n}, { text = \'\'\'a\n}\'\'\', },\n]\n";
    const Page page = parse_pages(text, "p").pages.at(0);
    EXPECT_EQ(page.turn, 2500ms);
    EXPECT_EQ(page.rows.at(0).left.fill({}), "{ # }");
    EXPECT_EQ(page.rows.at(0).speed, 1.5);
    EXPECT_EQ(page.rows.at(1).left.fill({}), "a\n}");
    EXPECT_FAILURE(parse_pages(text + "wrong = 1", "p"), "p:10: page.wrong: unknown key");
}

TEST(PagesFile, WarnsOfAMisspeltIconOrValue) {
    const auto warnings_of = [](const std::string& row) {
        return parse_pages("[values.song]\ncommand = 'echo $ip {ip}'\n[[page]]\nrows = [" + row +
                               "]",
                           "p", Warnings::wanted)
            .warnings;
    };
    using testing::ElementsAre;
    EXPECT_THAT(
        warnings_of("'{warnig}'"),
        ElementsAre(R"(p:4: page.rows: {warnig} is not a built-in icon; did you mean "warning"?)"));
    EXPECT_THAT(warnings_of("{ left = '{ip}', right = '$song' }"),
                ElementsAre("p:4: page.rows.left: to show the value ip, write ${ip}",
                            "p:4: page.rows.right: to show the value song, write ${song}"));
    EXPECT_THAT(warnings_of("'{wifi} ${ip} $$ip $5 {my_own_logo} {0xf4} {} $'"), ElementsAre());
}

TEST(PagesFile, TheSearchForMisspellingsRefusesNoValidFile) {
    const std::string text = "[values.side]\ncommand = 'echo left'\nnames = { left = '${' }";
    EXPECT_THAT(parse_pages(text, "p", Warnings::wanted).warnings, testing::IsEmpty());
}

TEST(PagesFile, NamesAMissingCommaBetweenRows) {
    EXPECT_FAILURE(parse_pages("[[page]]\nrows = [\n'a'\n{ text = 'b' },\n]", "p"),
                   "a comma is missing, perhaps at the end of the line above");
}

TEST(PagesFile, ANewNameTakesNoneFromItsUser) {
    const Definitions values =
        parse_pages("[[page]]\nrows = ['${raid} ${wifi.a} ${a.b} ${a.c}']\n"
                    "[values]\nraid.file = 'x'\nwifi = { file = 'x', format = 'json' }\n"
                    "a = { file = 'x', format = 'json' }\n'a.b'.file = 'x'",
                    "p")
            .values;
    EXPECT_TRUE(values.at("raid").is_own && values.at("a.b").is_own);
    EXPECT_EQ(values.at("wifi.a").field, "a");
    EXPECT_EQ(values.at("a.c").field, "c");
}

TEST(PagesFile, ABuiltInValueMayBeReadAtARateOfItsOwn) {
    const Definitions values =
        parse_pages("[values.hdd]\nfrom = 'temperature:drivetemp'\nevery = '30min'", "p").values;
    EXPECT_EQ(values.at("hdd").source.value_or(Source{}).traits.every, 30min);
    EXPECT_FALSE(values.at("temperature:drivetemp").is_used);
}

TEST(PagesFile, ASettingOfTheDaemonIsSentToItsFile) {
    for (const char* text :
         {"[display]\nsize = '16x2'", "[I2C]", "[gpio]\nrs = 25", "[backlight]", "keys.enter = 17",
          "keys.enter = 'GPIO17'", "keys.enter = 'gpiochip1:4'", "keys.encoder = ['5', '6']",
          "keys.enter = { gpio = 17, active = 'high' }", "keys.volume = { encoder = [5, 6] }"})
        EXPECT_FAILURE(parse_pages(text, "p"), "/etc/hd44780d/main.toml");
    EXPECT_EQ(parse_pages("keys.a = 'gpioset 0 17=1'\nkeys.b = '7z'", "p").bindings.size(), 2);
}

TEST(PagesFile, AMistakeIsNamedWithItsLine) {
    for (const auto& mistake : std::vector<std::pair<std::string, std::string>>{
             {"[[pages]]",
              R"(p:1: pages: unknown section, or a key outside any; did you mean "page"?)"},
             {"rows = ['a']", "belongs under [[page]]"},
             {"[[page]]\nseconds = 5", "p:1: page: the key rows is missing"},
             {"[[page]]\nlines = ['a']", R"(p:2: page.lines: unknown key; did you mean "rows"?)"},
             {"[[page]]\nrows = 'a'", "must be a list"},
             {"[[page]]\nrows = []", "has no row"},
             {"[[page]]\nrows = ['a']\nseconds = 0", "p:3: page.seconds: must be at least 0.1 s"},
             {"[[page]]\nrows = [\n'a',\n'${cpu']", "p:4: page.rows: a } is missing"},
             {"[[page]]\nrows = ['${sogn}']\n[values.song]\ncommand = 'x'",
              R"(did you mean "song"?)"},
             {"[[page]]\nrows = ['${cpu:1}']", "cpu takes nothing after a colon"},
             {"[[page]]\nrows = ['${unit}']", "unit needs a name"},
             {"[[page]]\nrows = [{ bar = 'ip' }]", R"(page.rows.bar: "ip" is not a number)"},
             {"[[page]]\nrows = [{ bar = 'rx' }]", "needs a max"},
             {"[[page]]\nrows = [{ bar = 'cpu', min = 100 }]", "max must be above min"},
             {"[[page]]\nrows = [{ bar = 'cpu', graph = 'cpu' }]", "only one of"},
             {"[[page]]\nrows = [{ text = 'a', height = 2 }]", "does not apply to text"},
             {"[[page]]\nrows = [{ text = 'a', scroll = 'up' }]", "off, loop or bounce"},
             {"[values.cpu]\nfile = 'x'", "the name of a built-in value"},
             {"[values.a]\nevery = 5", "needs one of command, file, stream, pushed, topic or from"},
             {"[values.a]\nfrom = 'b'\n[values.b]\nfrom = 'c.x'\n[values.c]\nformat = 'json'\nfrom "
              "= 'b'",
              "p:4: values.b.from: a value cannot be made from itself: b from c.x from c from b"},
             {"[values.a]\n\nfrom = 'nothing'", R"(p:3: values.a.from: unknown value "nothing")"},
             {"[values.a]\nfile = 'x'\n[values.b]\nfrom = 'a'\nevery = 1",
              "p:5: values.b.every: applies only"},
             {"[values.a]\nfile = 'x'\n[[page]]\nrows = ['${a.b}']", "[values.a] needs format"},
             {"[values.a]\nfile = 'x'\nformat = 'json'\n[[page]]\nrows = [{ bar = 'a' }]",
              "name one of its fields"},
             {"[values.a]\nfile = 'x'\nmatch = '(a'",
              "p:3: values.a.match: is not a regular expression"},
             {"[values.a]\nfile = 'x'\nformat = 'xml'", "json or key=value"},
             {"[values.a]\nfile = 'x'\ntime_format = '%H'", R"(needs as = "time")"},
             {"[values.a]\nfile = 'x'\nnames = { 0.5 = 'half' }",
              "put a key that has a point in quotes"},
             {"[values.a]\nmatch = \"(\\d+)\"", "in single quotes"},
             {"[values.a]\npushed = false", "can only be true"},
             {"[[page]]\nrows = ['a']\nwhen = 'cpu > 5'",
              "p:3: page.when: write a test as a table"},
             {"[[page]]\nrows = ['a']\nwhen = { value = 'cpu' }", "needs one of"},
             {"[[page]]\nname = 'x'\nrows = ['a']\n[[page]]\nname = 'x'",
              "p:5: page.name: another page"},
             {"[[page]]\nrows = [{ bar = 'cpu', max = 'ip' }]",
              R"(page.rows.max: "ip" is not a number)"},
             {"[[page]]\nrows = [\n{ text = 'a',\n]",
              "p:3: \"{ text = 'a',\" is not TOML: a } is missing"},
             {"[[page]]\nrows = [{ text = 'a'\n right = 'b' },\n]", "expected comma"},
             {"[[alert]]\nvalue = 'cpu'\nabove = 1,000", "may mark thousands or decimals"},
             {"[[alert]]\nvalue = 'cpu'\nabove = '5 or 6'", "must be one number"},
             {"[[alert]]\nvalue = 'cpu'\nabove = 5\nuntil = 'clear'\nseconds = 1",
              "p:5: alert.seconds: does not apply"},
             {"[values.a]\ncmd = 'x'", R"(did you mean "command"?)"},
             {"[values.a]\nstream = 'x'\nevery = 5", "does not apply to a stream"},
             {"[[alert]]\nvalue = 'cpu'", "needs one of above, below, is or is_not"},
             {"[[alert]]\nvalue = 'unit:x'\nabove = 1", "is not a number"},
             {"[night]\nfrom = '10pm'\nto = '07:00'",
              "p:2: night.from: must be a time on the 24-hour clock"},
             {"[night]\nfrom = '22:60'\nto = '07:00'", "24-hour clock"},
             {"[night]\nfrom = 22:30\nto = '07:00'", "put text in double quotes"},
             {"[night]\nfrom = '24:00'\nto = '0:00'", "is the same as from"}})
        EXPECT_FAILURE(parse_pages(mistake.first, "p"), mistake.second);
}

} // namespace hd44780::pages
