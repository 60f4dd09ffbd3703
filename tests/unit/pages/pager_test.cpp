// Which page shows when, and how fresh its values are.

#include "pages/virtual_pages.h"
#include "support.h"

namespace hd44780::pages {

TEST(Pager, APageThatWasChosenByKeyStaysForThirtySeconds) {
    VirtualPages pages(page("'a'") + page("'b'"));
    pages.press();
    EXPECT_THAT(pages.screens_within(29s), ElementsAre("b"));
    EXPECT_THAT(pages.screens_within(7s), ElementsAre("b", "a", "b"));
}

TEST(Pager, ACoveredPageFinishesItsTurnAfterwards) {
    VirtualPages pages(page("'a'") + page("'b'"));
    pages.pass(3s);
    pages.cover(true);
    pages.pass(1min);
    pages.cover(false);
    EXPECT_THAT(pages.screens_within(1s), ElementsAre("a"));
    EXPECT_THAT(pages.screens_within(2s), ElementsAre("a", "b"));
}

TEST(Pager, TheFirstLineOfAStreamAndTheSameAfterAnExpiryAreNoChange) {
    VirtualPages pages(page("'a'") + page("'new'", "on_change = 'v'") + stream("v", "expires = 2"));
    for (int line = 0; line < 2; ++line) {
        pages.pass(1min);
        pages.say("v", "0");
        EXPECT_EQ(pages.screen(), "a");
    }
}

TEST(Pager, PagesShowByConditionAndTheScreenIsEmptyWithoutOne) {
    VirtualPages pages(page("'play'", "when = { value = 's', is = 'play' }\nbacklight = 10") +
                       page("'both'", "when = ['s', { value = 'n', above = 5 }]") +
                       page("'gone'", "when = { value = 'n', missing = '1h' }") + stream("s") +
                       stream("n"));
    pages.say("s", "");
    pages.say("n", "9");
    EXPECT_THAT(pages.screens_within(1min), ElementsAre(""));
    pages.say("s", "play");
    EXPECT_EQ(pages.screen(), "play");
    EXPECT_EQ(pages.scene().layers().find("pages")->settings.backlight, 10);
    EXPECT_THAT(pages.screens_within(11s), ElementsAre("play", "both", "play"));
    pages.say("s", "stop");
    EXPECT_EQ(pages.screen(), "both");
    EXPECT_EQ(pages.scene().layers().find("pages")->settings.backlight, std::nullopt);
    pages.post("s", {.failure = {.cause = "it failed"}});
    EXPECT_THAT(pages.screens_within(1h), ElementsAre("", "gone"));
}

TEST(Pager, APopUpShowsAtAChangeAndTakesNoTurn) {
    VirtualPages pages(page("'a'") + page("'vol ${v}'", "on_change = 'v'\nseconds = 2") +
                       page("'b'") + stream("v"));
    pages.say("v", "10");
    EXPECT_THAT(pages.screens_within(13s), ElementsAre("a", "b", "a"));
    pages.say("v", "10");
    EXPECT_EQ(pages.screen(), "a");
    pages.say("v", "12");
    EXPECT_THAT(pages.screens_within(1s), ElementsAre("vol 12"));
    pages.say("v", "14");
    EXPECT_THAT(pages.screens_within(3900ms), ElementsAre("vol 14", "a"));
    EXPECT_THAT(pages.screens_within(200ms), ElementsAre("a", "b"));
    pages.post("v", {.failure = {.cause = "it failed"}});
    pages.say("v", "14");
    EXPECT_EQ(pages.screen(), "b");
    pages.say("v", "16");
    pages.press();
    EXPECT_EQ(pages.screen(), "b");
}

TEST(Pager, ASlowCommandHasItsReadingWhenItsPageComes) {
    for (const Duration takes : {2s, 7s}) {
        VirtualPages pages(page("'a'") + page("'b'") + page("'${v}'") + page("'d'") + command("v"));
        pages.answer("v", "Sunny", takes);
        EXPECT_THAT(pages.screens_within(10min),
                    testing::AllOf(testing::Contains("Sunny"),
                                   testing::Each(testing::AnyOf("a", "b", "Sunny", "d"))));
        EXPECT_THAT(pages.log, ElementsAre());
    }
    VirtualPages first(page("'<${v}>'") + page("'b'") + command("v"));
    first.answer("v", "Sunny", 2s);
    EXPECT_THAT(first.screens_within(6s), ElementsAre("", "<Sunny>"));
}

TEST(Pager, AValueThatIsStillBeingReadIsNotMissing) {
    VirtualPages pages(page("'${v}'", "when = 'v'") +
                       page("'down'", "when = { value = 'v', missing = 1 }") + command("v"));
    pages.answer("v", "up", 7s);
    EXPECT_THAT(pages.screens_within(1min), ElementsAre("", "up"));
}

TEST(Pager, AValueThatWasNotNeededForAWhileIsReadAgainBeforeItShows) {
    VirtualPages pages(page("'${v}'") + page("'b'", "seconds = 3600") + command("v"));
    pages.answer("v", "old");
    pages.pass(10min);
    EXPECT_LE(pages.starts_of("v"), 2);
    pages.answer("v", "new", 2s);
    pages.press();
    EXPECT_THAT(pages.screens_within(3s), ElementsAre("b", "..", "new"));
}

TEST(Pager, NoReadingShowsAsFresherThanItIs) {
    VirtualPages expiring(page("'${v}'") + command("v", "every = '1min'\nexpires = 2"));
    expiring.answer("v", "1");
    EXPECT_THAT(expiring.screens_within(3s), ElementsAre("1", "--"));
    EXPECT_THAT(expiring.log, ElementsAre(HasSubstr("nothing new has come for 2 s")));

    VirtualPages stalled(page("'${v}'") + command("v"));
    stalled.answer("v", "old", 1s);
    stalled.pass(5500ms);
    stalled.stall(30s);
    stalled.answer("v", "old", 1s);
    stalled.pass(0s);
    EXPECT_EQ(stalled.screen(), "..");

    VirtualPages hanging(page("'${v}'") + command("v", "timeout = '1h'"));
    hanging.answer("v", "1");
    hanging.pass(1s);
    hanging.answer("v", "2", 30min);
    EXPECT_THAT(hanging.screens_within(10s), ElementsAre("1", "--"));
    EXPECT_THAT(hanging.log, ElementsAre(HasSubstr("takes longer than usual")));
}

TEST(Pager, APageThatStandsStillStaysWithFewWakeUps) {
    VirtualPages pages(page("'${s}', '${hostname}'") + stream("s"));
    pages.say("s", "still");
    EXPECT_EQ(pages.screens_within(10min).size(), 1);
    EXPECT_LE(pages.steps, 10 * 60 / 5 + 2);
    EXPECT_LE(pages.batches, 10 * 60 / 15 + 2);
}

TEST(Pager, AReloadKeepsThePageAndTheReadingsOfWhatIsUnchanged) {
    const std::string values = stream("s", "format = 'json'") + command("c", "every = '1h'");
    VirtualPages pages(page("'a'") + page("'${s.a} ${c}'") + values);
    pages.answer("c", "c");
    pages.say("s", R"({"a": 1, "b": 2})");
    pages.press();
    EXPECT_EQ(pages.screen(), "1 c");
    pages.reload(page("'new'") + page("'a'") + page("'${s.a} ${c}'") + values);
    EXPECT_THAT(pages.screens_within(20s), ElementsAre("1 c"));
    pages.reload(page("'new'") + page("'a'") + page("'${s.b} ${c}'") +
                 stream("s", "format = 'json'\nunit = 'V'") + command("c", "every = '1h'"));
    EXPECT_EQ(pages.screen(), "2V c");
    EXPECT_EQ(pages.starts_of("s"), 1);
    EXPECT_EQ(pages.starts_of("c"), 1);
}

} // namespace hd44780::pages
