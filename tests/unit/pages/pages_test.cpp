#include "lcdpages/alerts/alerts.h"
#include "lcdpages/pages/pager.h"
#include "lcdpages/pages_file.h"
#include "lcdpages/values/line_format.h"
#include "lcdpages/values/values.h"
#include "support.h"

namespace hd44780::pages {
namespace {

constexpr Time dawn{1h};

/// The readings, a minute apart, at which an alert with these keys sounds.
std::vector<std::string> soundings(const std::string& keys, const std::vector<std::string>& texts) {
    Trigger trigger(
        parse_pages("[values.v]\nfile = 'v'\n[alert]\nvalue = 'v'\n" + keys, "").alerts.at(0));
    std::vector<std::string> sounded;
    Time now = dawn;
    for (const std::string& text : texts) {
        const Reading reading{text, first_number(text)};
        if (trigger.update(text == "none" ? nullptr : &reading, now += 1min)) {
            trigger.note_sounded(now);
            sounded.push_back(text);
        }
    }
    return sounded;
}

ReadOutcome outcome_for(const std::string& text) {
    return {.reading = Reading{.text = text, .number = first_number(text)}};
}

} // namespace

TEST(Alerts, WaitAMomentForTheirTextAndStayDueUntilTheDaemonHasThem) {
    Alerts alerts(
        parse_pages("[alert]\nvalue = 'cpu'\nabove = 90\ntext = 'load ${load}'", "").alerts);
    Readings readings;
    EXPECT_THAT(alerts.wanted_values(readings, dawn), ElementsAre("cpu"));
    readings.record("cpu", outcome_for("95%"));
    EXPECT_THAT(alerts.wanted_values(readings, dawn), ElementsAre("cpu", "load"));
    EXPECT_TRUE(alerts.due(readings, dawn + 1s).empty());
    EXPECT_THAT(alerts.due(readings, dawn + 2s).at(0).request, HasSubstr("load --"));
    readings.record("load", outcome_for("7"));
    EXPECT_THAT(alerts.due(readings, dawn + 3s).at(0).request, HasSubstr("load 7"));
    alerts.note_sounded(0, dawn + 3s);
    EXPECT_TRUE(alerts.due(readings, dawn + 4s).empty());
}

TEST(Pager, SendsOnlyForAChangeATurnOrARenewal) {
    const auto pages =
        parse_pages("[[page]]\nrows = ['${load}']\n[[page]]\nrows = ['b']", "").pages;
    Pager pager(pages, "own", dawn);
    Readings readings;
    const auto lines_at = [&](Duration time) {
        pager.advance(dawn + time, dawn + time + 1s);
        return pager.next_batch(readings, {.geometry = {16, 2}}, dawn + time);
    };
    const auto layer = HasSubstr("ttl=8s own");
    EXPECT_THAT(lines_at(0s), ElementsAre("clear layer=own", layer, HasSubstr(" --")));
    EXPECT_THAT(lines_at(1s), ElementsAre());
    EXPECT_THAT(lines_at(2s), ElementsAre(layer, HasSubstr(" --")));
    readings.record("load", outcome_for("0.42"));
    EXPECT_THAT(lines_at(3s), ElementsAre(layer, HasSubstr(" 0.42")));
    EXPECT_TRUE(pager.hold(dawn + 4s).values.empty());
    EXPECT_THAT(lines_at(8s), ElementsAre(layer, HasSubstr(" 0.42")));
    EXPECT_THAT(lines_at(9s), ElementsAre("clear layer=own", layer, HasSubstr(" b")));
}

TEST(Pager, APageThatWasChosenByKeyStaysForThirtySeconds) {
    Pager pager(parse_pages("[[page]]\nrows = ['a']\n[[page]]\nrows = ['b']", "").pages, "own",
                dawn);
    const auto row_at = [&](Duration time) {
        pager.advance(dawn + time, dawn + time + 1s);
        return pager.next_batch({}, {.geometry = {16, 2}}, dawn + time).back().back();
    };
    pager.choose(Direction::forward, dawn);
    EXPECT_EQ(row_at(28s), 'b');
    EXPECT_EQ(row_at(30s), 'a');
    EXPECT_EQ(row_at(35s), 'b');
}

TEST(Alerts, SoundOnceUntilTheValueIsWellBack) {
    EXPECT_THAT(
        soundings("above = 75", {"75", "76", "74", "77", "none", "78", "x", "79", "70", "80"}),
        ElementsAre("76", "80"));
    EXPECT_THAT(soundings("below = 0", {"-0.1", "0.3", "-0.2", "1.5", "-0.3"}),
                ElementsAre("-0.1", "-0.3"));
    EXPECT_THAT(soundings("above = 0", {"1", "2", "0", "3"}), ElementsAre("1", "3"));
    EXPECT_THAT(soundings("above = '1k'\nmargin = 500", {"1001", "600", "1002", "400", "2k"}),
                ElementsAre("1001", "2k"));
    EXPECT_THAT(soundings("is_not = 'active'",
                          {"none", "active", "failed", "activating", "active", "dead"}),
                ElementsAre("failed", "dead"));
    EXPECT_THAT(soundings("above = 1\nrepeat = '2min'", {"2", "3", "4", "5"}),
                ElementsAre("2", "4"));
    std::vector<std::string> calm_hour(63, "74");
    calm_hour.front() = "76";
    calm_hour.back() = "77";
    EXPECT_THAT(soundings("above = 75", calm_hour), ElementsAre("76", "77"));
}

TEST(Rotation, ReadsTheNextPageJustBeforeItsTurn) {
    const Rotation rotation(
        parse_pages("[[page]]\nrows = ['${cpu}']\n[[page]]\nrows = ['${ip}']", "").pages, dawn);
    const Time ends = rotation.turn_ends(0s, dawn + 200ms);
    EXPECT_EQ(ends, dawn + 5200ms);
    EXPECT_THAT(rotation.values(dawn + 3200ms, ends), ElementsAre("cpu"));
    EXPECT_THAT(rotation.values(dawn + 4200ms, ends), ElementsAre("cpu", "ip"));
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
             {"[values.cpu]\nfile = 'x'", "not a built-in one"},
             {"[values.a]\nevery = 5", "needs a command, a file or a stream"},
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
