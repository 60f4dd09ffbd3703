#include "lcdpages/values/built_in/counter_rate.h"
#include "lcdpages/values/built_in/machine.h"
#include "lcdpages/values/built_in/sensors.h"
#include "lcdpages/values/conversions.h"
#include "lcdpages/values/values.h"
#include "runtime/run_until.h"
#include "scratch.h"
#include "support.h"

#include <future>

namespace hd44780::pages {
namespace {

constexpr Time first_read{1h};

/// Values with the one source v, which is always needed, in virtual time.
struct OneSource {
    explicit OneSource(const Source& source) { values.define({{"v", {.source = source}}}); }

    void update_at(Duration time) {
        now = first_read + time;
        const Names names{"v"};
        values.update({{.names = &names, .from = now}}, now, {.full_minute = first_read});
    }

    EventLoop loop;
    Time now = first_read;
    Complaints complaints{[](const std::string&) {}, false};
    Values values{loop, complaints, {.wake_up = [] {}, .now = [this] { return now; }}};
};

/// Runs one read job to its end, and throws its failure.
Reading read_once(const Source& source) {
    OneSource one(source);
    one.update_at(0s);
    const ValueState& state = one.values.readings().state("v");
    run_until(one.loop, [&] { return !state.is_absent(Absence::unread); });
    if (!state.reading)
        throw Error(ErrorCode::failed, "{}", state.failure.cause);
    return *state.reading;
}

} // namespace

TEST(Readings, RatesAndTimesStayShortAndTrue) {
    EXPECT_EQ(format_bytes(999), "999B");
    EXPECT_EQ(format_bytes(999.6), "1.0kB");
    EXPECT_EQ(format_bytes(9960), "10kB");
    EXPECT_EQ(format_bytes(125e6), "125MB");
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

TEST(Readings, AJobThatCannotStartIsAFailureAndIsTriedAgain) {
    int starts = 0;
    const auto start = [&](const JobContext&) -> std::unique_ptr<ReadJob> {
        ++starts;
        throw Error(ErrorCode::failed, "no room");
    };
    OneSource one({.start = start, .traits = {.every = 1h}});
    for (const Duration time : {0s, 30s, 60s})
        one.update_at(time);
    EXPECT_EQ(one.values.readings().state("v").failure.cause, "no room");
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
        OneSource one({.start = start, .traits = hanging.traits});
        one.update_at(0s);
        one.update_at(1min);
        EXPECT_THAT(one.values.readings().state("v").failure.cause, HasSubstr("takes longer"));
    }
    EXPECT_EQ(starts, 1);
    release.set_value();
}

} // namespace hd44780::pages
