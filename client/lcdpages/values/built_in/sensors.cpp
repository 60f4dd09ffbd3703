#include "lcdpages/values/built_in/sensors.h"

#include "base/error.h"
#include "base/files.h"
#include "base/strings.h"
#include "base/values.h"
#include "lcdpages/values/built_in.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace hd44780::pages {
namespace {

/// Empty if there is none.
std::string attribute(const std::string& path) {
    try {
        return std::string(trim(read_file(path, 4096)));
    } catch (const Error&) {
        return {};
    }
}

std::string folder_of(const std::string& path) {
    return path.substr(0, path.rfind('/'));
}

std::string last_part_of(const std::string& path) {
    return path.substr(path.rfind('/') + 1);
}

bool is_of_processor(const std::string& chip) {
    const std::string name = lowercase(chip);
    return std::ranges::any_of(
        std::array{"cpu", "soc", "x86_pkg", "coretemp", "k10temp", "bcm2835"},
        [&](const char* start) { return name.starts_with(start); });
}

std::string find_processor_sensor(const std::string& sysfs) {
    for (const Sensor& sensor : sensors(sysfs)) {
        if (sensor.of_processor)
            return sensor.path;
    }
    throw Error(ErrorCode::not_found, "there is no sensor for the processor");
}

std::string find_sensor(const std::string& name, const std::string& sysfs) {
    const std::vector<Sensor> all = sensors(sysfs);
    if (const auto named = std::ranges::find(all, name, &Sensor::name); named != all.end())
        return named->path;
    for (const Sensor& sensor : all) {
        // A chip's name alone stands for its first input.
        if (sensor.name.starts_with(name + '/'))
            return sensor.path;
    }
    throw Error(ErrorCode::not_found, "there is no sensor named {}", quote(name));
}

/// Its label, or else "temp1" for temp1_input.
std::string label_of_input(const std::string& path) {
    const std::string stem = path.substr(0, path.rfind('_'));
    std::string label = attribute(stem + "_label");
    if (label.empty())
        return last_part_of(stem);
    return label;
}

Reading read_sensor(const std::string& path) {
    // Drivers give absolute zero or more than any chip stands when they have no reading.
    const double degrees =
        parse_number(printable(path), trim(read_file(path, 4096)), -270e3, 2000e3) / 1000;
    return {.text = fmt::format("{}°C", std::lround(degrees)), .number = degrees};
}

std::vector<std::string> sensor_names() {
    std::vector<std::string> names;
    for (const Sensor& sensor : sensors())
        names.push_back(sensor.name);
    return names;
}

} // namespace

std::vector<Sensor> sensors(const std::string& sysfs) {
    std::vector<Sensor> all;
    const auto add = [&](const std::string& chip, const std::string& label,
                         const std::string& path) {
        const std::string plain = label.empty() ? chip : chip + '/' + label;
        std::string name = plain;
        for (int number = 2; std::ranges::count(all, name, &Sensor::name) > 0; ++number)
            name = fmt::format("{}-{}", plain, number);
        all.push_back({.name = name, .path = path, .of_processor = is_of_processor(chip)});
    };
    for (const std::string& path : find_paths(sysfs + "/class/thermal/thermal_zone*/temp"))
        add(attribute(folder_of(path) + "/type"), "", path);
    for (const std::string& chip : find_paths(sysfs + "/class/hwmon/hwmon*")) {
        const std::vector<std::string> inputs = find_paths(chip + "/temp*_input");
        for (const std::string& path : inputs) {
            const std::string label = inputs.size() == 1 ? "" : label_of_input(path);
            add(attribute(chip + "/name"), label, path);
        }
    }
    for (const std::string& path : find_paths(sysfs + "/bus/w1/devices/*/temperature"))
        add(last_part_of(folder_of(path)), "", path);
    return all;
}

Source temperature_source(const std::string& name, const std::string& sysfs) {
    if (name.empty()) {
        // The path is kept for as long as it gives readings.
        const auto read = [sysfs, kept_path = std::string()]() mutable {
            std::string path = std::exchange(kept_path, "");
            if (path.empty())
                path = find_processor_sensor(sysfs);
            Reading reading = read_sensor(path);
            kept_path = path;
            return reading;
        };
        return read_at_once(read, {.every = 2s, .type = Source::Type::temperature});
    }
    // It may be slow, and its number may go to another device when it is unplugged.
    const auto read = [name, sysfs] { return read_sensor(find_sensor(name, sysfs)); };
    return read_on_thread(read, {.every = 5s, .type = Source::Type::temperature});
}

extern const BuiltIn temperature_value{
    .name = "temperature",
    .source = [](const std::string& name) { return temperature_source(name, "/sys"); },
    .arguments = sensor_names,
};

} // namespace hd44780::pages
