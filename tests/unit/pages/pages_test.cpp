#include "display/operations/changes.h"
#include "lcdpages/alerts/alerts.h"
#include "lcdpages/pages/pager.h"
#include "lcdpages/pages_file.h"
#include "lcdpages/values/built_in/counter_rate.h"
#include "lcdpages/values/built_in/machine.h"
#include "lcdpages/values/built_in/network.h"
#include "lcdpages/values/built_in/sensors.h"
#include "lcdpages/values/line_format.h"
#include "lcdpages/values/values.h"
#include "properties.h"
#include "runtime/run_until.h"
#include "scratch.h"

#include <future>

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

/// A night from 22:30 to 07:00, and the daemon's scene.
struct Bedroom {
    Bedroom() { send("backlight 80"); }

    void send(const std::string& line) {
        prepare_change(parse_request(line), scene.geometry(), 1)(scene, now);
    }

    void pass(int minutes) {
        for (int i = 0; i < minutes; ++i) {
            now += 1min;
            clock = (clock + 1) % (24 * 60);
            scene.advance(now);
            if (const auto request = light.update(clock * 1min, now)) {
                ++requests;
                send(*request);
            }
        }
    }

    int level() const { return scene.resting_light(now).percent; }

    NightLight light{{.from = 22h + 30min, .to = 7h, .backlight = 5}};
    Scene scene{Geometry{}};
    Time now = dawn;
    int clock = 22 * 60;
    int requests = 0;
};

Values::Callbacks unheeded() {
    return {.wake_up = [] {}, .complain = [](const std::string&) {}};
}

/// Runs one read job to its end, and throws its failure.
Reading read_once(const Source& source) {
    EventLoop loop;
    const JobContext context{.loop = loop, .wake_up = [] {}};
    const auto job = source.start(context);
    run_until(loop, [&] { return job->has_ended(); });
    const ReadOutcome outcome = job->take_outcomes().back();
    if (!outcome.reading)
        throw Error(ErrorCode::failed, "{}", outcome.failure);
    return *outcome.reading;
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

TEST(Night, FollowsTheClockThroughMidnightAndAnyJump) {
    Bedroom plain;
    plain.pass(3 * 24 * 60);
    EXPECT_EQ(plain.requests, 6);
    EXPECT_TRUE(rc::check([] {
        Bedroom room;
        for (int step = 0; step < 20; ++step) {
            room.clock = (room.clock + (pick(0, 1) == 0 ? 0 : pick(0, 24 * 60))) % (24 * 60);
            room.pass(pick(1, 300));
            RC_ASSERT(room.level() == (room.clock >= 22 * 60 + 30 || room.clock < 7 * 60 ? 5 : 80));
        }
    }));
}

TEST(Night, LeavesALevelThatSomebodySet) {
    Bedroom room;
    room.pass(60);
    room.send("backlight 33");
    room.clock += 45;
    room.pass(60);
    EXPECT_EQ(room.level(), 33);
    room.pass(11 * 60);
    EXPECT_EQ(room.level(), 33);
    room.pass(12 * 60);
    EXPECT_EQ(room.level(), 5);
}

TEST(Readings, TheFirstNumberIsNoPartOfAName) {
    for (const auto& [line, number] :
         std::vector<std::pair<std::string, double>>{{"temp=48.3'C", 48.3},
                                                     {"temp1: +45.0°C (high = 80)", 45},
                                                     {"-3,5 °C", -3.5},
                                                     {"volume: 50%", 50},
                                                     {"1.5kB/s", 1500},
                                                     {".5", 0.5},
                                                     {"T=−4", -4},
                                                     {"7, 8", 7},
                                                     {"It is 12.", 12},
                                                     {"5 Min", 5}})
        EXPECT_EQ(first_number(line), number) << line;
    for (const char* line : {"", "eth0", "n/a", "1,000", "192.168.1.1"})
        EXPECT_EQ(first_number(line), std::nullopt) << line;
}

TEST(Readings, RatesAndTimesStayShortAndTrue) {
    EXPECT_EQ(format_rate(999), "999B/s");
    EXPECT_EQ(format_rate(999.6), "1.0kB/s");
    EXPECT_EQ(format_rate(9960), "10kB/s");
    EXPECT_EQ(format_rate(125e6), "125MB/s");
    EXPECT_EQ(format_uptime(3599), "59m");
    EXPECT_EQ(format_uptime(86399), "23h 59m");
    EXPECT_EQ(format_uptime(400 * 86400 + 7200), "400d 2h");

    CounterRate<1> counter;
    EXPECT_FALSE(counter.take({100}, dawn));
    EXPECT_EQ(counter.take({300}, dawn + 2s).value()[0], 100);
    EXPECT_FALSE(counter.take({5}, dawn + 3s)) << "the counter started again";
    EXPECT_FALSE(counter.take({900}, dawn + 1min)) << "that would be an average of the past";
}

TEST(Readings, SensorsAreFoundByNameAndOneThatGoesHasNoReading) {
    const Scratch sysfs;
    const auto text_of = [&](const std::string& name) {
        return read_once(temperature_source(name, sysfs.path())).text;
    };
    sysfs.write("class/hwmon/hwmon0/name", "nvme\n");
    sysfs.write("class/hwmon/hwmon0/temp1_input", "35000\n");
    sysfs.write("class/hwmon/hwmon0/temp1_label", "Composite\n");
    sysfs.write("class/hwmon/hwmon0/temp2_input", "36000\n");
    sysfs.write("class/hwmon/hwmon1/name", "nvme\n");
    sysfs.write("class/hwmon/hwmon1/temp1_input", "37000\n");
    sysfs.write("bus/w1/devices/28-01/temperature", "-400\n");
    EXPECT_FAILURE(text_of(""), "no sensor for the processor");
    sysfs.write("class/thermal/thermal_zone0/type", "cpu-thermal\n");
    sysfs.write("class/thermal/thermal_zone0/temp", "48686\n");
    EXPECT_EQ(text_of(""), "49°C");
    EXPECT_EQ(text_of("nvme/Composite"), "35°C");
    EXPECT_EQ(text_of("nvme/temp2"), "36°C");
    EXPECT_EQ(text_of("nvme"), "37°C");
    EXPECT_EQ(text_of("28-01"), "0°C");
    sysfs.write("bus/w1/devices/28-01/temperature", "");
    EXPECT_FAILURE(text_of("28-01"), "must be a number");
}

TEST(Readings, OneThatWasNotWantedForAWhileIsNotShown) {
    int reads = 0;
    const auto read = [&] {
        ++reads;
        return Reading{.text = std::to_string(reads), .number = reads};
    };
    EventLoop loop;
    Values values(loop, {{"v", read_at_once(read, {.every = 10s})}}, unheeded());
    for (const Duration time : {0s, 5s, 10s})
        values.update({"v"}, dawn + time);
    EXPECT_THAT(values.readings().history("v"), ElementsAre(1, 2));
    values.update({}, dawn + 21s);
    EXPECT_EQ(Template("${v}").fill(values.readings()), "2");
    values.update({}, dawn + 23s);
    EXPECT_EQ(Template("${v}").fill(values.readings()), "--");
    EXPECT_TRUE(values.readings().history("v").empty());
}

TEST(Readings, AJobThatCannotStartIsAFailureAndIsTriedAgain) {
    int starts = 0;
    const auto start = [&](const JobContext&) -> std::unique_ptr<ReadJob> {
        ++starts;
        throw Error(ErrorCode::failed, "no room");
    };
    EventLoop loop;
    Values values(loop, {{"v", {.start = start, .traits = {.every = 1h}}}}, unheeded());
    for (const Duration time : {0s, 30s, 60s})
        values.update({"v"}, dawn + time);
    EXPECT_EQ(values.readings().failure("v"), "no room");
    EXPECT_EQ(starts, 2);
}

TEST(Readings, AThreadThatHangsIsNeitherStartedAgainNorWaitedFor) {
    std::promise<void> release;
    const auto read = [released = release.get_future().share()] {
        released.wait();
        return Reading();
    };
    const Source hanging = read_on_thread(read, {.every = 1s});
    int starts = 0;
    const auto start = [&](const JobContext& context) {
        ++starts;
        return hanging.start(context);
    };
    {
        EventLoop loop;
        Values values(loop, {{"v", {.start = start, .traits = hanging.traits}}}, unheeded());
        values.update({"v"}, dawn);
        values.update({"v"}, dawn + 1min);
    }
    EXPECT_EQ(starts, 1);
    release.set_value();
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
