#include "lcdpages/values/sensors.h"

#include "base/error.h"
#include "base/files.h"
#include "base/strings.h"
#include "base/values.h"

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

bool is_of_processor(const std::string& chip) {
    const std::string name = lowercase(chip);
    return std::ranges::any_of(
        std::array{"cpu", "soc", "x86_pkg", "coretemp", "k10temp", "bcm2835"},
        [&](const char* start) { return name.starts_with(start); });
}

std::string find_sensor(const std::string& name, const std::string& sysfs) {
    const std::vector<Sensor> all = sensors(sysfs);
    if (const auto named = std::ranges::find(all, name, &Sensor::name);
        named != all.end() && !name.empty())
        return named->path;
    for (const Sensor& sensor : all) {
        // A chip's name alone stands for its first input.
        if (name.empty() ? sensor.of_processor : sensor.name.starts_with(name + '/'))
            return sensor.path;
    }
    throw Error(ErrorCode::not_found, "there is no sensor {}",
                name.empty() ? "for the processor" : "named " + quote(name));
}

Reading read_sensor(const std::string& path) {
    // Drivers give absolute zero or more than any chip stands when they have no reading.
    const double degrees =
        parse_number(printable(path), trim(read_file(path, 4096)), -270e3, 2000e3) / 1000;
    return {fmt::format("{}°C", std::lround(degrees)), degrees};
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
        all.push_back({name, path, is_of_processor(chip)});
    };
    for (const std::string& path : find_paths(sysfs + "/class/thermal/thermal_zone*/temp"))
        add(attribute(folder_of(path) + "/type"), "", path);
    for (const std::string& chip : find_paths(sysfs + "/class/hwmon/hwmon*")) {
        const std::vector<std::string> inputs = find_paths(chip + "/temp*_input");
        for (const std::string& path : inputs) {
            const std::string stem = path.substr(0, path.rfind('_'));
            const std::string label = attribute(stem + "_label");
            add(attribute(chip + "/name"),
                inputs.size() == 1 ? ""
                : label.empty()    ? stem.substr(chip.size() + 1)
                                   : label,
                path);
        }
    }
    for (const std::string& path : find_paths(sysfs + "/bus/w1/devices/*/temperature"))
        add(folder_of(path).substr(folder_of(path).rfind('/') + 1), "", path);
    return all;
}

Source temperature_source(const std::string& name, const std::string& sysfs) {
    if (name.empty()) {
        const auto read = [sysfs, path = std::string()](Errand&) mutable {
            const std::string known =
                path.empty() ? find_sensor("", sysfs) : std::exchange(path, "");
            Reading reading = read_sensor(known);
            path = known;
            return reading;
        };
        return {read, 2s, Source::Kind::number};
    }
    // It may be slow, and its number may go to another device when it is unplugged.
    return {[=](Errand&) { return read_sensor(find_sensor(name, sysfs)); }, 5s,
            Source::Kind::number, Source::Pace::slow};
}

} // namespace hd44780::pages
