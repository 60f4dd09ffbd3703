// What shows is true and whole, or explain() says why not.

#include "base/strings.h"
#include "content/scene/explanation.h"
#include "display/operations/changes.h"
#include "stage.h"

namespace hd44780 {
namespace {

struct Asked : Stage {
    using Stage::Stage;

    Asked& ask(std::string_view lines) {
        for (const std::string_view line : split(lines, ';'))
            prepare_change(parse_request(line), scene.geometry(), 1)(scene, now);
        raster();
        return *this;
    }

    std::string remarks() {
        std::string all;
        for (const Remark& remark : explain(scene, composition, raster()))
            all += remark.text + '|';
        return all;
    }

    /// How many tenths of a second each top row shows, over some time.
    std::map<std::string, int> tops_over(Duration duration) {
        std::map<std::string, int> seen;
        for (const Time end = now + duration; now < end; after(100ms))
            ++seen[top()];
        return seen;
    }
};

} // namespace

TEST(Truth, ANumberIsNeverCutIntoAnother) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"123456", "#####"}, {"T 12345", "T ###"}, {"21.567", "#####"},    {"12345.6", "#####"},
        {"1234.5", "#####"}, {"T -1234", "T ###"}, {"1 000 000", "#####"}, {"12345k", "#####"},
        {"12345", "12345"},  {"12345 6", "12345"}, {"21.5°C", "21.5°"},    {"12:34:56", "12:34"},
        {"abcd 12", "abcd"}, {"1234MB", "1234M"},  {"abcd-12", "abcd-"}};
    for (const auto& [text, shown] : cases) {
        Asked stage;
        EXPECT_EQ(stage.ask("write width=5 1 " + text).top(), shown) << text;
        EXPECT_EQ(stage.remarks().find("# for a number") != std::string::npos, shown.ends_with('#'))
            << text;
    }
    EXPECT_THAT(Asked({8, 2}).ask("print -- temp=123456").lines(), ElementsAre("temp=", "123456"));
}

TEST(Truth, OfAnAddressOrAListOnlyThePartThatIsCutIsHidden) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"X 192.168.178.123", "X 192.168.178.##"},
        {"IP: 192.168.178.123", "IP: 192.168.178."},
        {"IP:  192.168.178.123", "IP:  192.168.178"},
        {"IP:   192.168.178.123", "IP:   192.168.##"},
        {"10.0.0.1,10.0.0.254", "10.0.0.1,10.0.0."},
        {"10.0.0.1,10.0.254.1", "10.0.0.1,10.0.##"},
        {"1,2,3,4,5,6,7,8,9,10", "1,2,3,4,5,6,7,8,"},
        {"1,2,3,4,5,6,7,100", "1,2,3,4,5,6,7,##"},
        {"1.5,2.5,3.5,44.55", "1.5,2.5,3.5,####"},
        {"Today: 24.12.2026", "Today: 24.12.###"},
        {"Version 6.1.12345", "Version 6.1.####"},
        {"2001:db8:85a3::8a2e", "2001:db8:85a3::#"},
        {"2a02:8070:1:1:abcd::1", "2a02:8070:1:1:##"},
        {"MAC dc:a6:32:01:fe:0b", "MAC dc:a6:32:01:"},
        {"A: b: cafe facade", "A: b: cafe facad"},
        // Each of these is one number.
        {"Total 1,234,567.89", "Total ##########"},
        {"Total 1.234.567,89", "Total ##########"},
        {"Total 1.024.128.255", "Total ##########"},
        {"Total 192.168.178.256", "Total ##########"},
        {"Total -12,34,56,789", "Total ##########"},
        {"Total 1 234 567,891", "Total ##########"},
        {"Total 1,234,567,890,123,456,789,012,345", "Total ##########"},
        {"Total  1,234,567,890,123,456,789,012,345", "Total  #########"},
    };
    for (const auto& [text, shown] : cases) {
        Asked stage({16, 2});
        EXPECT_EQ(stage.ask("write 1 " + text).top(), shown) << text;
        EXPECT_EQ(stage.remarks().find("# for a number") != std::string::npos, shown.ends_with('#'))
            << text;
    }
}

TEST(Truth, AnAddressIsWrappedWholeOrElseBetweenItsParts) {
    EXPECT_THAT(Asked({16, 2}).ask("print IP:192.168.178.123").lines(),
                ElementsAre("IP:", "192.168.178.123"));
    EXPECT_THAT(Asked({8, 2}).ask("print 10.20.178.123").lines(), ElementsAre("10.20.", "178.123"));
}

TEST(Truth, LargeDigitsGetNarrowerThenOrdinaryThenGiveUp) {
    Asked stage({16, 2});
    EXPECT_EQ(stage.ask("big 1 80008").lines()[1], "█▄██▄██▄██▄██▄█");
    EXPECT_EQ(stage.remarks(), "");
    EXPECT_THAT(stage.ask("big 1 100000").lines(), ElementsAre("100000", ""));
    EXPECT_THAT(stage.remarks(), HasSubstr("shows small digits"));
    EXPECT_EQ(stage.ask("clear;big width=4 1 100000").top(), "####");
}

TEST(Truth, LargeDigitsTakeSignsAndAUnitAndAreEvenlySpaced) {
    Asked stage({16, 2});
    EXPECT_THAT(stage.ask("big 1 21.5°C").lines(), ElementsAre("══█ ▀█  █══°C", "█▄▄ ▄█▄▖▄▄█"));
    EXPECT_THAT(stage.ask("big align=right 1 +7,٧ %").lines(),
                ElementsAre("      +▀▀█ ▀▀█", "         █,  █ %"));
    EXPECT_FAILURE(stage.ask("big 1 warm"), "big text can have only digits");
}

TEST(Truth, AnEmptiedLayerHidesNothingAndAnEmptiedPageTakesNoTurn) {
    for (const std::string clear : {"clear all=on", "clear layer=cover"}) {
        Asked stage;
        EXPECT_EQ(stage
                      .ask("layer priority=10 opaque=on cover;write layer=cover 2 x;" + clear +
                           ";write 1 Hello")
                      .top(),
                  "Hello");
        EXPECT_EQ(stage.ask("write layer=cover 2 x").top(), "");
    }
    Asked stage;
    stage.ask("layer rotate=1 opaque=on a;layer rotate=1 b;layer rotate=1 priority=5 never;write "
              "layer=a 1 a;write layer=b 1 b;clear layer=a 1");
    EXPECT_THAT(stage.tops_over(3s), ElementsAre(std::pair("b", 30)));
    EXPECT_EQ(stage.ask("write layer=a 1 a").tops_over(4s).at("a"), 20);
}

TEST(Truth, AWriteThatNobodyCanSeeNamesItsCover) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"layer priority=3 opaque=on top",
         "row 1 of the layer \"main\" is covered by the layer \"top\" (priority 3)"},
        {"write layer=top width=5 1 other", "covered by the layer \"top\""},
        {"notify layer=alarm x", "covered for now by the notification \"alarm\""},
        {"display off", "the display is off"},
        {"layer rotate=1 main;layer rotate=1 priority=1 high;write layer=high 2 x",
         "is not shown, because the page \"high\""},
        {"write 1 😀", "shows ? for 1 character that"},
        {"write 1 {bell}{heart}{wifi}{lock}{mail}{sun}{note}{play}{stop}",
         "a substitute in 1 of its cells"},
    };
    for (const auto& [requests, remark] : cases)
        EXPECT_THAT(Asked().ask("write 1 Hello;" + requests).remarks(), HasSubstr(remark));
    for (const std::string fine :
         {"write layer=top width=2 1 ab", "write 1 ;write layer=top 1 x",
          "layer rotate=1 main;layer rotate=1 opaque=on p;write layer=p 1 x"}) {
        Asked stage;
        EXPECT_EQ(stage.ask("write 1 Hello;" + fine).remarks(), "") << fine;
        EXPECT_EQ(static_cast<Asked&>(stage.after(1s)).remarks(), "") << fine;
    }
}

TEST(Truth, AnIconTakesOneCellFromTheBarOfAnOverlayOnOneRow) {
    Asked stage({16, 1});
    EXPECT_EQ(stage.ask("overlay bar=100 {heart} Volume").top(), "♥ Volume ███████");
    EXPECT_EQ(stage.ask("overlay bar=100 literal=on {heart}").top(), "{heart} ████████");
}

TEST(Truth, AnimationsRunOnlyWhileTheyShow) {
    Asked stage({16, 2});
    stage.ask("layer rotate=3s a;layer rotate=3s b;write layer=b 1 other").after(100ms);
    stage.ask("print layer=a escapes=on -- 1\\n2\\n3\\n4");
    const auto seen = stage.tops_over(24s);
    EXPECT_EQ(seen.at("1"), 60);
    EXPECT_EQ(seen.at("3"), 60);
}

TEST(Truth, ANotificationShowsAllOfItsText) {
    for (const auto& [ttl, tenths] : {std::pair{"", 30}, {"ttl=1 ", 10}}) {
        Asked stage({8, 1});
        stage.ask(fmt::format("notify {}-- first second third fourth", ttl));
        const auto seen = stage.tops_over(20s);
        for (const char* page : {"first", "second", "third", "fourth"})
            EXPECT_EQ(seen.at(page), tenths) << page;
    }
}

TEST(Truth, AHigherNotificationInterruptsALowerWhichComesBack) {
    Asked stage;
    stage.ask("notify low;notify priority=-1 least").after(4s);
    stage.ask("notify priority=1 ttl=2 high;notify priority=1 ttl=1 next");
    EXPECT_EQ(stage.top(), "high");
    EXPECT_EQ(stage.after(2s).top(), "next");
    EXPECT_EQ(stage.after(5999ms).top(), "low");
    EXPECT_EQ(stage.after(1ms).top(), "least");
}

TEST(Truth, TextThatIsRewrittenWithSmallChangesKeepsItsPlace) {
    Asked scroller({8, 1});
    Asked pages({8, 1});
    for (int second = 0; second < 6; ++second) {
        scroller.ask(fmt::format("write scroll=loop speed=1 1 abcdefghijkl {}", second * 3))
            .after(1s);
        pages.ask(fmt::format("print -- {}s second third", second)).after(1s);
    }
    EXPECT_EQ(scroller.top(), "efghijkl");
    EXPECT_EQ(pages.top(), "third");
    EXPECT_EQ(scroller.ask("write scroll=loop speed=1 1 Another song altogether").top(), "Another");
}

TEST(Truth, ATimedLightGoesBackToItsLevelHoweverOftenItIsAskedFor) {
    Asked stage;
    stage.ask("backlight 20;backlight ttl=5 then=previous 100;backlight ttl=5 then=previous 100");
    EXPECT_EQ(stage.after(5s).raster().image.controls.backlight, 20);
    EXPECT_EQ(stage.ask("backlight ttl=1 then=7% off").after(1s).raster().image.controls.backlight,
              7);
    EXPECT_FAILURE(stage.ask("backlight then=7 on"), "then needs a ttl");
}

} // namespace hd44780
