#include "lcdpages/values/built_in/counter_rate.h"
#include "lcdpages/values/built_in/machine.h"
#include "lcdpages/values/built_in/network.h"
#include "lcdpages/values/built_in/sensors.h"
#include "lcdpages/values/line_format.h"
#include "lcdpages/values/template.h"
#include "lcdpages/values/values.h"
#include "runtime/run_until.h"
#include "scratch.h"
#include "support.h"

#include <future>

namespace hd44780::pages {
namespace {

constexpr Time first_read{1h};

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

} // namespace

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
    EXPECT_FALSE(counter.take({100}, first_read));
    EXPECT_EQ(counter.take({300}, first_read + 2s).value()[0], 100);
    EXPECT_FALSE(counter.take({5}, first_read + 3s)) << "the counter started again";
    EXPECT_FALSE(counter.take({900}, first_read + 1min)) << "that would be an average of the past";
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
        values.update({"v"}, first_read + time);
    EXPECT_THAT(values.readings().history("v"), ElementsAre(1, 2));
    values.update({}, first_read + 21s);
    EXPECT_EQ(Template("${v}").fill(values.readings()), "2");
    values.update({}, first_read + 23s);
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
        values.update({"v"}, first_read + time);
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
        values.update({"v"}, first_read);
        values.update({"v"}, first_read + 1min);
    }
    EXPECT_EQ(starts, 1);
    release.set_value();
}

} // namespace hd44780::pages
