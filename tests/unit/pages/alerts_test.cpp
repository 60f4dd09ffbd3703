#include "pages/virtual_pages.h"
#include "support.h"

namespace hd44780::pages {
namespace {

std::string alert_on_v(const std::string& keys) {
    return "[[alert]]\nvalue = 'v'\n" + keys + '\n';
}

/// The lines of a stream, a minute apart, at which an alert with these keys sounds.
std::vector<std::string> soundings(const std::string& keys, const std::vector<std::string>& lines,
                                   const std::string& value_keys = "") {
    VirtualPages pages(page("'page'") + stream("v", value_keys) +
                       alert_on_v(keys + "\ntext = '${v}'"));
    for (const std::string& line : lines) {
        if (line == "none")
            pages.post("v", {.failure = {.cause = "it failed"}});
        else
            pages.say("v", line);
        pages.pass(59s);
        pages.stall(1s);
    }
    return pages.sounded;
}

} // namespace

TEST(Alerts, SoundOnceUntilTheValueIsWellBack) {
    EXPECT_THAT(
        soundings("above = 75", {"75", "76", "74", "77", "none", "78", "x", "79", "70", "80"}),
        ElementsAre("76", "80"));
    EXPECT_THAT(soundings("below = 0", {"-0.1", "0.3", "-0.2", "1.5", "-0.3"}),
                ElementsAre("-0.1", "-0.3"));
    EXPECT_THAT(soundings("above = 0", {"1", "2", "0", "3"}), ElementsAre("1", "3"));
    EXPECT_THAT(soundings("above = '1k'\nmargin = 500", {"1001", "600", "1002", "400", "2k"}),
                ElementsAre("1001", "2k"));
    EXPECT_THAT(soundings("above = 1\nrepeat = '2min'", {"2", "3", "4", "5"}),
                ElementsAre("2", "4"));
    std::vector<std::string> calm_hour(63, "74");
    calm_hour.front() = "76";
    calm_hour.back() = "77";
    EXPECT_THAT(soundings("above = 75", calm_hour), ElementsAre("76", "77"));
}

TEST(Alerts, SoundForEachNewCause) {
    EXPECT_THAT(soundings("is_not = 'active'",
                          {"none", "active", "failed", "activating", "failed", "active", "failed"}),
                ElementsAre("failed", "activating", "failed"));
    EXPECT_THAT(soundings("is_not = 'ok'", {"md0 degraded", "md0 rebuild 1%", "md0 rebuild 2.5%"}),
                ElementsAre("md0 degraded", "md0 rebuild 1%"));
    EXPECT_THAT(soundings("is_not = ''", {"Door 1", "Door 1", "Door 2", "Door 1", "", "Door 1"}),
                ElementsAre("Door 1", "Door 2", "Door 1", "Door 1"));
    EXPECT_THAT(soundings("is = 'ring'", {"ring", "ring", "ring"}, "expires = 2"),
                ElementsAre("ring", "ring", "ring"));
    EXPECT_THAT(soundings("is = 'ring'", {"ring", "ring"}), ElementsAre("ring"));
    EXPECT_THAT(soundings("is = 'ring'\neach = true", {"ring", "knock", "ring", "ring"}),
                ElementsAre("ring", "ring", "ring"));
    EXPECT_THAT(soundings("is_not = ['on', 1]", {"on", "1.0", "off"}), ElementsAre("off"));
    EXPECT_THAT(soundings("each = true", {"a", "a"}), ElementsAre("a", "a"));
    EXPECT_THAT(soundings("is = 1", {"1.0", "0", "1 W", "1"}, "names = { 1 = 'open' }"),
                ElementsAre("open", "open"));
}

TEST(Alerts, MissNoLineOfABurstAndShowEachMessageWithItsOwnFields) {
    VirtualPages pages(page("'page'") + stream("s", "format = 'json'") +
                       "[[alert]]\nvalue = 's.n'\nabove = 5\neach = true\ntext = '${s.who}'");
    for (int line = 0; line < 1000; ++line) {
        pages.say("s", fmt::format(R"({{"n": {}, "who": "line {}"}})",
                                   line == 100 || line == 101 ? 9 : 0, line));
    }
    EXPECT_THAT(pages.screens_within(1min), ElementsAre("line 100", "line 101", "page"));
}

TEST(Alerts, WaitAMomentForTheirText) {
    for (const auto& [takes, text] : {std::pair{2s, "by 7"}, {9s, "by .."}}) {
        VirtualPages pages(page("'page'") + stream("v") + command("who") +
                           alert_on_v("above = 1\ntext = 'by ${who}'"));
        pages.answer("who", "7", takes);
        pages.pass(1min);
        EXPECT_EQ(pages.starts_of("who"), 0);
        pages.say("v", "2");
        pages.pass(5s);
        EXPECT_THAT(pages.sounded, ElementsAre(text));
    }
}

TEST(Alerts, OneThatStaysFollowsItsCauseUntilItIsClearOrDismissed) {
    VirtualPages pages(page("'page'") + stream("v") +
                       alert_on_v("above = 75\nuntil = 'clear'\ntext = 'Hot ${v}'"));
    const auto after = [&](const std::string& line) {
        pages.say("v", line);
        pages.pass(2h);
        return pages.screen();
    };
    EXPECT_EQ(after("76"), "Hot 76");
    EXPECT_EQ(after("80"), "Hot 80");
    pages.post("v", {.failure = {.cause = "it failed"}});
    EXPECT_EQ(pages.screen(), "Hot --");
    EXPECT_THAT(pages.sounded, ElementsAre("Hot 76"));
    EXPECT_EQ(after("70"), "page");
    EXPECT_EQ(after("77"), "Hot 77");
    pages.press();
    EXPECT_EQ(after("78"), "page");
    EXPECT_EQ(after("60"), "page");
    EXPECT_EQ(after("79"), "Hot 79");
}

TEST(Alerts, OneThatStaysGoesWhileTheProgramHangs) {
    VirtualPages pages(page("'page'") + stream("v") + alert_on_v("above = 1\nuntil = 'clear'"));
    pages.say("v", "2");
    pages.pass(1h);
    Scene later = pages.scene();
    EXPECT_EQ(later.notifications().size(), 1);
    later.advance(pages.now() + 21s);
    EXPECT_EQ(later.notifications().size(), 0);
}

TEST(Alerts, OneThatStaysHidesNoLaterOne) {
    VirtualPages pages(page("'page'") + stream("v") +
                       alert_on_v("above = 2\nuntil = 'clear'\ntext = 'two'") +
                       alert_on_v("above = 1\nuntil = 'clear'\ntext = 'one'\nrepeat = '1h'") +
                       alert_on_v("above = 3\ntext = 'three'"));
    for (const auto& [line, text] : {std::pair{"1.5", "one"}, {"2.5", "two"}}) {
        pages.say("v", line);
        EXPECT_EQ(pages.screen(), text);
    }
    pages.say("v", "3.5");
    EXPECT_THAT(pages.screens_within(1min), ElementsAre("three", "two"));
    pages.press();
    EXPECT_EQ(pages.screen(), "one");
    pages.press();
    EXPECT_THAT(pages.screens_within(61min), ElementsAre("page", "one"));
}

TEST(Alerts, AWatchdogCountsFromTheLastNewsEvenIfThatCameBeforeTheStart) {
    VirtualPages pages(page("'page'") + "[values.v]\npushed = true\n" +
                       alert_on_v("missing = '26h'\nuntil = 'clear'"));
    pages.post("v", {.reading = Reading{.text = "ok"}, .age = 25h, .version = 1});
    EXPECT_THAT(pages.screens_within(59min), ElementsAre("page"));
    EXPECT_THAT(pages.screens_within(2min), ElementsAre("page", "⚠ No news of v"));
    pages.post("v", {.reading = Reading{.text = "ok"}, .version = 2});
    EXPECT_THAT(pages.screens_within(10min), ElementsAre("page"));
    pages.post("v", {.reading = Reading{.text = ""}, .age = 27h, .lifetime = 1h, .version = 3});
    EXPECT_EQ(pages.screen(), "⚠ No news of v");
}

TEST(Alerts, ACommandIsMissingOnlyWhenItHasFailedForThatLong) {
    for (const char* no_number : {"fail", "n/a"}) {
        VirtualPages pages(page("'page'") + command("v", "every = '3min'") +
                           alert_on_v("above = 9\nmissing = '2min'\ntext = 'High'"));
        pages.answer("v", "1");
        pages.pass(11min);
        pages.answer("v", no_number);
        pages.pass(2min + 59s);
        EXPECT_THAT(pages.sounded, ElementsAre());
        pages.pass(2s);
        EXPECT_THAT(pages.sounded, ElementsAre("{warning} No news of v"));
    }
}

TEST(Alerts, AReloadSoundsOnlyNewOnesAndTakesAwayThoseThatAreGone) {
    const std::string base = page("'page'") + stream("v");
    const std::string brief = alert_on_v("above = 1\ntext = 'brief'");
    VirtualPages pages(base + brief + alert_on_v("above = 2\nuntil = 'clear'\ntext = 'old'"));
    pages.say("v", "5");
    pages.pass(1min);
    pages.reload(base + alert_on_v("above = 3\ntext = 'new'") + alert_on_v("each = true") +
                 alert_on_v("above = 2\nuntil = 'clear'\ntext = 'edited'") + brief);
    EXPECT_THAT(pages.screens_within(1min), ElementsAre("new", "edited"));
    EXPECT_THAT(pages.sounded, ElementsAre("brief", "old", "new"));
    pages.reload(base + brief);
    EXPECT_EQ(pages.screen(), "page");
    EXPECT_EQ(pages.starts_of("v"), 1);
}

} // namespace hd44780::pages
