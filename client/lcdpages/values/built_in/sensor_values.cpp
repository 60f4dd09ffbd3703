#include "lcdpages/values/built_in.h"
#include "lcdpages/values/built_in/sensor_reader.h"

#include <thread>

#include <utility>

namespace hd44780::pages {
namespace {

Source slow_sensor_source(const std::string& name, const std::string& sysfs, SensorKind kind,
                          Source::Type type) {
    const auto pause = [] { std::this_thread::sleep_for(500ms); };
    const auto reader = std::make_shared<SensorReader>(name, sysfs, kind, pause);
    return read_on_thread([reader] { return reader->read(); }, {.every = 5s, .type = type});
}

Source processor_temperature_source(const std::string& sysfs) {
    // The sensor is kept for as long as it gives readings.
    const auto read = [sysfs, kept = std::optional<Sensor>()]() mutable {
        std::optional<Sensor> sensor = std::exchange(kept, std::nullopt);
        if (!sensor)
            sensor = find_sensor("", sysfs, SensorKind::temperature);
        Reading reading = read_sensor(*sensor, SensorKind::temperature);
        kept = std::move(sensor);
        return reading;
    };
    return read_at_once(read, {.every = 2s, .type = Source::Type::temperature});
}

Source humidity_source(const std::string& name) {
    return slow_sensor_source(name, "/sys", SensorKind::humidity, Source::Type::percentage);
}

Source pressure_source(const std::string& name) {
    return slow_sensor_source(name, "/sys", SensorKind::pressure, Source::Type::number);
}

std::vector<std::string> sensor_names(SensorKind kind) {
    std::vector<std::string> names;
    for (const Sensor& sensor : sensors("/sys", kind))
        names.push_back(sensor.name);
    return names;
}

} // namespace

Source temperature_source(const std::string& name, const std::string& sysfs) {
    if (name.empty())
        return processor_temperature_source(sysfs);
    return slow_sensor_source(name, sysfs, SensorKind::temperature, Source::Type::temperature);
}

extern const BuiltIn temperature_value{
    .name = "temperature",
    .source = [](const std::string& name) { return temperature_source(name, "/sys"); },
    .arguments = [] { return sensor_names(SensorKind::temperature); },
};

extern const BuiltIn humidity_value{
    .name = "humidity",
    .source = humidity_source,
    .arguments = [] { return sensor_names(SensorKind::humidity); },
    .reserves_name = false,
};

extern const BuiltIn pressure_value{
    .name = "pressure",
    .source = pressure_source,
    .arguments = [] { return sensor_names(SensorKind::pressure); },
    .reserves_name = false,
};

} // namespace hd44780::pages
