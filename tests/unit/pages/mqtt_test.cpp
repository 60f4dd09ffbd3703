#include "lcdpages/mqtt/discovery.h"
#include "lcdpages/mqtt/payloads.h"
#include "lcdpages/mqtt/pushed_pages.h"
#include "lcdpages/pages/pager.h"
#include "lcdpages/pages_file.h"
#include "support.h"

namespace hd44780::pages {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(MqttFile, MistakesAreNamedAndCiteNoPassword) {
    const std::string broker = "mqtt.broker = 'host'\n";
    for (const auto& [file, message] : std::vector<std::pair<std::string, std::string>>{
             {"[mqtt]", "broker"},
             {"mqtt.host = 'host'", "did you mean \"broker\""},
             {broker + "mqtt.port = 1884", "write the port in the address"},
             {broker + "values.a = { topic = 'a', qos = 1 }", "no such setting"},
             {broker + "keys.a = { choices = ['b'], publish = 'a/$CHOICE' }",
              "one menu item for each topic"},
             {broker + "keys.a = { publish = 'a', payload = { b = 1 } }", "in single quotes"},
             {"mqtt.broker = 'ws://host'", "must be like"},
             {"mqtt.broker = 'mqtt://me:secret@host'", "give a password with the key password"},
             {"mqtt.broker = \"mqtt://me:secret@host", "a quote is missing"},
             {broker + "mqtt.password = 'secret'", "the name that the password belongs to"},
             {broker + "mqtt.password = \"a\\secret\"", "check its quotes and backslashes"},
             {broker + "mqtt.password = 'it's secret'", "this line is not TOML"},
             {broker + "mqtt.ca_file = '/ca.pem'", "applies only to TLS"},
             {broker + "mqtt.topic = 'lcd/#'", "with no + or #"},
             {broker + "mqtt.topic = '/'", "only this display uses"},
             {broker + "mqtt.home_assistant = true\nmqtt.control = false", "cannot be false"},
             {"values.a.topic = 'a'", "needs the section [mqtt]"},
             {"keys.a.publish = 'a'", "needs the section [mqtt]"},
             {broker + "values.a.topic = 'a/#/b'", "# alone at the end"},
             {broker + "values.a = { topic = 'a', every = 5 }", "does not apply to an MQTT topic"},
             {broker + "keys.a = { publish = 'a/+' }", "with no + or #"},
             {broker + "keys.a = { publish = 'a', payload = '$VALUE' }", "needs a slider"},
             {broker + "keys.a = { publish = 'a', payload = '${cpu}' }", "cannot contain ${NAME}"},
             {broker + "values.a.topic = 'a'\nalert = { value = 'a', is = 1, system = 'poweroff' }",
              "any client of the broker can set"},
         }) {
        const std::string failure = failure_of([&, text = file] { parse_pages(text, "p"); });
        EXPECT_THAT(failure, HasSubstr(message)) << file;
        EXPECT_EQ(failure.find("secret"), failure.npos) << failure;
    }
}

TEST(MqttFile, TheAddressGivesThePortAndTls) {
    const auto settings_of = [](const std::string& keys) {
        return parse_pages("[mqtt]\n" + keys, "p").mqtt.value_or(MqttSettings{});
    };
    EXPECT_EQ(settings_of("broker = 'nas.local'").broker.address,
              (ServerAddress{"nas.local", 1883}));
    const MqttSettings safe =
        settings_of("broker = 'MQTTS://[::1]/'\ntopic = 'a/b/'\nhome_assistant = true");
    EXPECT_EQ(safe.broker.address, (ServerAddress{"::1", 8883}));
    EXPECT_TRUE(safe.broker.uses_tls && safe.control);
    EXPECT_EQ(safe.topic, "a/b");
    EXPECT_EQ(usual_topic("side"), usual_topic("main") + "-side");
}

TEST(MqttPayloads, ANoticeIsTextOrJson) {
    EXPECT_EQ(read_notice("{bell} Door\r\n").text, "{bell} Door");
    EXPECT_EQ(read_notice("\xef\xbb\xbf"
                          "21\xc2\xb0")
                  .text,
              "21°");
    EXPECT_EQ(
        notice_request(
            read_notice(R"( {"text": 7, "seconds": "1min", "flash": true, "color": "#f00"})"), "n"),
        "notify layer=n literal=on ttl=60.00 flash=on color=#ff0000 -- 7");
    EXPECT_FAILURE(read_notice("{'text': 'Python'}"), "not valid JSON");
    EXPECT_FAILURE(read_notice(R"({"text": ["a"]})"), "text must be a string");
    EXPECT_FAILURE(read_notice(R"({"text": "a", "seconds": 0})"), "seconds must be from");
    EXPECT_FAILURE(read_notice(R"({"text": "a", "color": {"r": 1}})"), "color must be like");
    EXPECT_FAILURE(read_notice(R"({"text": null})"), "it has no text");
}

TEST(MqttPayloads, TheLightTakesWordsPercentagesAndJson) {
    EXPECT_EQ(read_light_change(" on\n").level, std::nullopt);
    EXPECT_EQ(read_light_change("1").level, 1);
    EXPECT_EQ(read_light_change("0.4 %").level, 1);
    EXPECT_EQ(read_light_change(R"({"state": "OFF", "brightness": 50, "transition": 2})").level, 0);
    EXPECT_FAILURE(read_light_change("255"), "it must be ON, OFF");
    EXPECT_FAILURE(read_light_change(R"({"brightness": 255})"), "from 0 to 100");
    EXPECT_FAILURE(read_light_change("{}"), "needs state");
}

TEST(MqttPayloads, RowsAndPagesHaveLimits) {
    EXPECT_EQ(read_row_text(std::string(255, '\xe4')).size(), 510U);
    EXPECT_FAILURE(read_row_text(std::string(256, 'a')), "longer than 255 characters");
    EXPECT_THAT(read_pushed_page(R"({"rows": ["a", null, 3]})").rows, ElementsAre("a", "", "3"));
    EXPECT_FAILURE(read_pushed_page(std::string(16, '\n') + "a"), "more than 16 rows");
    EXPECT_FAILURE(read_pushed_page(R"({"rows": [{"bar": "cpu"}]})"), "a list of texts");
    EXPECT_FAILURE(read_pushed_page(R"({"expires": 5})"), "a list of texts");
}

TEST(PushedPages, OneThatHasExpiredStaysAwayAndMakesRoom) {
    const Time start = steady_now();
    Message brief{.payload = R"({"rows": ["a"], "expires": 10})"};
    PushedPages pushed;
    for (std::size_t page = 0; page < PushedPages::most_pages; ++page)
        pushed.take(std::to_string(page), brief, start + page * 1s);
    EXPECT_FAILURE(pushed.take("more", brief, start), "16 pushed pages already");
    EXPECT_EQ(pushed.expire(start + 10s), start + 11s);
    brief.is_retained = true;
    pushed.take("0", brief, start + 10s);
    EXPECT_EQ(pushed.pages().size(), 15U);
    pushed.take("more", brief, start + 10s);
    EXPECT_EQ(pushed.pages().size(), 16U);
}

TEST(PushedPages, AKeyJustAfterAChangeOfThePagesStillTurnsThem) {
    const Readings readings;
    const Time now = steady_now();
    Pager pager;
    pager.set_pages(fit(parse_pages("page = [{rows = ['a']}, {rows = ['b']}]", "p").pages, 2),
                    readings, now);
    pager.advance(readings, now, ClockTicks::now());
    pager.show_if_ready(readings, now);
    pager.set_pushed_pages({}, now);
    pager.choose(Direction::forward, now);
    for (const Time later : {now, now + 20s}) {
        pager.advance(readings, later, ClockTicks::now());
        pager.show_if_ready(readings, later);
        EXPECT_EQ(pager.page()->label(), "Page 2");
    }
}

TEST(PushedPages, APageThatIsSentAgainAndAgainStillGivesWay) {
    const Readings readings;
    const ClockTicks ticks = ClockTicks::now();
    Time now = steady_now();
    Pager pager;
    PushedPages pushed;
    pager.set_pages(fit(parse_pages("page.rows = ['own']", "p").pages, 2), readings, now);
    std::map<std::string, int> seconds_shown;
    for (int second = 0; second < 150; ++second, now += 1s) {
        pushed.take("long", {.payload = fmt::format("{}\nb\nc", second)}, now);
        pager.set_pushed_pages(fit(pushed.pages(), 2), now);
        pager.advance(readings, now, ticks);
        pager.show_if_ready(readings, now);
        ++seconds_shown[fmt::format("{} {}", pager.page()->label(), pager.page()->part)];
    }
    EXPECT_EQ(seconds_shown.size(), 3U);
    for (const auto& [page, seconds] : seconds_shown)
        EXPECT_NEAR(seconds, 50, 6) << page;
    EXPECT_THAT(pager.labels(), ElementsAre("Page 1", "long"));
}

TEST(Discovery, AnyTopicGivesAnIdThatIsAllowed) {
    EXPECT_EQ(discovery_topic("lcd/nas.local"),
              "homeassistant/device/hd44780d_lcd_nas-2elocal/config");
    EXPECT_NE(discovery_topic("дом/зал"), discovery_topic("дом/сад"));
}

} // namespace
} // namespace hd44780::pages
