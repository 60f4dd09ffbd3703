// What the keys of a value make of its text.

#include "lcdpages/values/stream_splitter.h"
#include "pages/virtual_pages.h"
#include "support.h"

namespace hd44780::pages {
namespace {

struct Shown {
    std::string row;
    std::vector<std::string> log;
};

/// `more` is the rest of the file.
Shown show(const std::string& row, const std::string& keys, const std::string& output,
           const std::string& more = "") {
    VirtualPages pages(page("'" + row + "'") + command("v", keys) + more, {40, 1});
    pages.answer("v", output);
    pages.pass(1min);
    return {pages.screen(), pages.log};
}

std::vector<std::string> pieces_of_stream(Format format, const std::string& bytes) {
    std::vector<std::string> pieces;
    StreamSplitter splitter(format,
                            {.take = [&](std::string_view text) { pieces.emplace_back(text); },
                             .too_long = [&] { pieces.emplace_back("too long"); }});
    for (std::size_t at = 0; at < bytes.size(); at += 3)
        splitter.feed(std::string_view(bytes).substr(at, 3));
    return pieces;
}

} // namespace

TEST(Shape, EachKeyDoesWhatItSays) {
    ::setenv("TZ", "XXX-1", 1);
    for (const auto& [keys, output, shown] : std::vector<std::array<std::string, 3>>{
             {"decimals = 0\nunit = '°C'\nwidth = 5", "21.6", " 22°C"},
             {"offset = -0.5", "21", "20.5"},
             {"scale = 0.001\noffset = 1\ndecimals = 2", "-1004", "0.00"},
             {"decimals = 0", "2.5", "3"},
             {"decimals = 0", "-0.5", "-1"},
             {"decimals = 1", "0.25", "0.3"},
             {"decimals = 5", "5e-05", "0.00005"},
             {"comma = 'thousands'\ndecimals = 0", "1,234 W", "1234"},
             {R"(match = 'PM2\.5: (\d+)')", "PM10: 3\r\n\x1b[1mPM2.5:\x1b[0m 80\r\n", "80"},
             {"match = '^b.*$'", "a\r\nbc\r\nd", "bc"},
             {"match = '(x)|(b)'", "ab", "b"},
             {"as = 'duration'", "187.9", "3:07"},
             {"as = 'duration'\nscale = 0.001", "3787000", "1:03:07"},
             {"as = 'duration'", "03:07", "3:07"},
             {"as = 'bytes'", "1234567890", "1.2GB"},
             {"as = 'bytes'", "999.6", "1.0kB"},
             {"as = 'bytes'\ndecimals = 2", "MemFree: 8500 kB", "8.50MB"},
             {"as = 'fahrenheit'", "21.5°C", "71°F"},
             {"as = 'fahrenheit'\nunit = 'F'\ndecimals = 1", "-40", "-40.0F"},
             {"as = 'time'", "1798174800", "06:00"},
             {"as = 'time'", "1798174800000", "06:00"},
             {"as = 'time'", "2026-12-25T07:12", "07:12"},
             {"as = 'time'", "2026-12-25T07:12:30.25Z", "08:12"},
             {"as = 'time'", "2026-12-25 07:12:30-05:30", "13:42"},
             {"as = 'time'\ntime_format = '%a'", "2026-12-25", "Fri"},
             {"names = { 0 = '{sun}', 61 = '{rain} ${x}' }", "61.0", "☂ ${x}"},
             {"names = { 51-67 = 'wet', 61 = 'rain', -10--5 = 'cold' }", "61", "rain"},
             {"names = { 51-67 = 'wet', 61 = 'rain', -10--5 = 'cold' }", "63", "wet"},
             {"names = { 51-67 = 'wet', 61 = 'rain', -10--5 = 'cold' }", "-7", "cold"},
             {"names = { on = '{bolt}' }\nwidth = 3", "on", "  ↯"},
             {"names = { on = 'x' }\nunit = '}'", "1{heart", "1{heart}"},
             {"names = { 0 = 'off' }\nunit = '%'", "0", "off"},
             {"unit = '%'", "N/A", "N/A"},
             {"otherwise = '?'\nwidth = 3", "fail", "  ?"},
             {"unit = '°C'\nwidth = 3", "fail", " --"}})
        EXPECT_EQ(show("${v}", keys, output).row, shown) << keys;
    ::unsetenv("TZ");
}

TEST(Shape, AValueMayBeMadeFromOthers) {
    const std::string more = "[values.b]\nfrom = 'v'\nmatch = 'b: (.*)'\nscale = 2\nunit = 'V'\n"
                             "[values.a]\nfrom = '${b}'\noffset = 1\ndecimals = 0\n"
                             "[values.c]\nfrom = 'b'\nwidth = 6\n";
    EXPECT_EQ(show("${v}/${b}/${a}/${c}", "", "a: 1\nb: 2", more).row, "a: 1/4.0V/5/  4.0V");
    const Shown failed = show("${b} ${a} ${c}", "", "fail", more);
    EXPECT_EQ(failed.row, "-- --     --");
    EXPECT_THAT(failed.log, ElementsAre("v has no reading: it failed"));
}

TEST(Fields, JsonHasThemByPath) {
    const std::string json = R"({"now": {"temp": 21.50, "ok": true, "é b": "{heart}\nx"},
        "days": [{"max": 3}, {"max": -4e1}], "a.b": 7})";
    EXPECT_EQ(show("${v.now.temp} ${v.now.ok} ${v.days.1.max} ${v.a.b} ${v.now.é b}",
                   "format = 'json'", json)
                  .row,
              "21.50 true -4e1 7 {heart}");
    EXPECT_EQ(show("${v.0} ${v.1.0}", "format = 'json'", "\xef\xbb\xbf[\"Gr\xf6\xdf\", [2]]").row,
              "Größ 2");
    EXPECT_EQ(show("${v.a} ${v.b}", "format = 'json'\ndecimals = 0\nunit = 'W'",
                   R"({"a": 2.7, "b": "Room 5"})")
                  .row,
              "3W Room 5");
    EXPECT_EQ(show("${v.a}", "match = '^topic (.*)'\nformat = 'json'", R"(topic {"a": 1})").row,
              "1");
}

TEST(Fields, ANumberThatIsNoneTakesNoOtherFieldAway) {
    EXPECT_EQ(show("${v.a} ${v.b} ${v.c} ${v.d}", "format = 'json'",
                   R"({"a": "\"NaN", "b": NaN, "c": -Infinity, "d": 1})")
                  .row,
              "\"NaN -- -- 1");
}

TEST(Fields, KeyValueComesInManyForms) {
    for (const char* text : {"a=1\nb=x y", "# a=2\r\n a = 1 \r\nb=\"x y\"\r\n\r\n", "a: 1\nb: x y",
                             "a=1 b=x y", "b='x y',a=1", "a=1;b=x y;c=", "title\na:1\nb:x y"})
        EXPECT_EQ(show("${v.a}/${v.b}", "format = 'key=value'", text).row, "1/x y") << text;
    EXPECT_EQ(show("${v.a}/${v.b}", "format = 'key=value'", "a: 21 C b:-4 at 12:30").row,
              "21 C/-4 at 12:30");
    EXPECT_EQ(show("${v.a}/${v.b}", "format = 'key=value'", "a=1\nb=E=mc2 a=5").row, "1/E=mc2 a=5");
}

TEST(Fields, BadDataGivesPlaceholdersAndOneLineThatCitesNone) {
    const std::string deep = std::string(100000, '[') + std::string(100000, ']');
    for (const auto& [json, cause] : std::vector<std::pair<std::string, std::string>>{
             {R"({"a": 1, "b": secret})", "v has no reading: it is not valid JSON"},
             {R"({"a": 1, "b": "secret)", "v has no reading: its JSON is cut short"},
             {R"({"a": 1, "b": 2} {"secret": 1})", "v has no reading: it is not valid JSON"},
             {"<html>secret", "v has no reading: it is a web page"},
             {"", "v has no reading: it is empty"},
             {deep, "v has no reading: its JSON is more than 32 levels deep"}}) {
        const Shown shown = show("${v.a} ${v.b}", "format = 'json'", json);
        EXPECT_EQ(shown.row, "-- --") << cause;
        EXPECT_THAT(shown.log, ElementsAre(StartsWith(cause)));
        EXPECT_THAT(shown.log, testing::Each(testing::Not(HasSubstr("secret"))));
    }
    const Shown shown =
        show("${v.a} ${v.b} ${v.c} ${v.d}", "format = 'json'", R"({"a": 1, "b": null, "c": []})");
    EXPECT_EQ(shown.row, "1 -- -- --");
    EXPECT_THAT(shown.log, ElementsAre("v.b has no reading: it is null",
                                       StartsWith("v.c has no reading: it has fields"),
                                       StartsWith("v.d has no reading: v has no such field")));
}

TEST(Shape, WhatHasNoSureNumberSaysWhy) {
    for (const auto& [keys, output, row, cause] : std::vector<std::array<std::string, 4>>{
             {"decimals = 1", "1,234 W", "--", R"(add comma = "thousands")"},
             {"decimals = 1", R"({"id": 7, "t": 21})", "--", R"(add format = "json")"},
             {"decimals = 1", "{\n\"t\": 21\n}", "--", R"(add format = "json")"},
             {"decimals = 1", R"({"t": 21})", "21.0", R"(add format = "json")"},
             {"as = 'time'", "25/12/2026", "--", "it is not a date"},
             {"as = 'time'", "99999999999999999", "--", "out of range"},
             {"match = 'x'", "y", "--", "no line matches"},
             {"match = '^(a+)+$'", std::string(60, 'a') + '!', "--", "takes too long"},
             {R"(match = '(\w|b)*\d')", std::string(60000, 'a'), "--", "takes too long"}}) {
        const Shown shown = show("${v}", keys + "\nevery = '1h'", output);
        EXPECT_EQ(shown.row, row) << keys;
        EXPECT_THAT(shown.log, ElementsAre(HasSubstr(cause))) << keys;
    }
}

TEST(Streams, EachLineOfKeysAndValuesOrOfMatchesKeepsWhatTheOthersGave) {
    VirtualPages pages(page("'${v.a} ${v.b}', '${p}'") +
                       stream("v", "format = 'key=value'\nexpires = 10") +
                       stream("p", "match = 'time=(\\S+)'"));
    pages.say("v", "a=1");
    pages.say("p", "PING");
    EXPECT_EQ(pages.screen(), "1 --|--");
    pages.pass(4s);
    for (const char* line : {"b=2", "Starting"})
        pages.say("v", line);
    for (const char* line : {"time=3 ms", "lost"})
        pages.say("p", line);
    EXPECT_THAT(pages.log, ElementsAre());
    EXPECT_THAT(pages.screens_within(1min), ElementsAre("1 2|3", "-- 2|3", "-- --|3"));
}

TEST(Streams, EachJsonDocumentReplacesTheLast) {
    VirtualPages pages(page("'${v.a} ${v.b}'") + stream("v", "format = 'json'"));
    pages.say("v", R"({"a": 1, "b": 2})");
    EXPECT_EQ(pages.screen(), "1 2");
    pages.say("v", R"({"a": 3})");
    EXPECT_EQ(pages.screen(), "3 --");
}

TEST(Streams, AreCutIntoLinesOrDocuments) {
    EXPECT_THAT(
        pieces_of_stream(Format::json, "{\"a\":1}\r\n\n{\n  \"a\": {\n  }\n}\n[\n 1,\n[2]\n3"),
        ElementsAre("{\"a\":1}", "{\n  \"a\": {\n  }\n}", "[\n 1,", "[2]"));
    EXPECT_THAT(pieces_of_stream(Format::key_value, std::string(70000, 'x') + "\na=1\n"),
                ElementsAre("too long", "a=1"));
}

} // namespace hd44780::pages
