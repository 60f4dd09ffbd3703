#include "lcdpages/values/built_in/sensors.h"

#include "base/error.h"
#include "base/files.h"
#include "base/strings.h"

#include <algorithm>
#include <array>

namespace hd44780::pages {
namespace {

/// What the manual, hwmon and IIO call a kind.
struct QuantityNames {
    std::string_view plain;
    std::string_view hwmon;
    std::string_view iio;
};

QuantityNames names_of_quantity(SensorKind kind) {
    if (kind == SensorKind::temperature)
        return {.plain = "temperature", .hwmon = "temp", .iio = "temp"};
    if (kind == SensorKind::humidity)
        return {.plain = "humidity", .hwmon = "humidity", .iio = "humidityrelative"};
    return {.plain = "pressure", .hwmon = "pressure", .iio = "pressure"};
}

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

/// Without "_input" or "_raw".
std::string stem_of(const std::string& path) {
    return path.substr(0, path.rfind('_'));
}

/// Its label, or else "temp1" for temp1_input and in_temp1_raw.
std::string label_of_input(const std::string& path) {
    std::string label = attribute(stem_of(path) + "_label");
    if (!label.empty())
        return label;
    std::string stem = last_part_of(stem_of(path));
    if (stem.starts_with("in_"))
        stem.erase(0, 3);
    return stem;
}

/// How the names of a processor's sensors start, in the order in which one is chosen.
constexpr std::array processor_names{"cpu", "soc", "x86_pkg", "coretemp", "k10temp", "bcm2835"};
constexpr std::array rarer_processor_names{
    "package",     "main0",          "mpu-thermal", "mpu_thermal", "mpu0",
    "bigcore",     "littlecore",     "cluster",     "ap-thermal",  "tj-thermal",
    "imx_thermal", "armada_thermal", "zenpower",    "k8temp",      "via_cputemp",
};

template <typename Starts>
bool starts_with_one_of(const std::string& name, const Starts& starts) {
    const std::string lower = lowercase(name);
    return std::ranges::any_of(starts, [&](const char* start) { return lower.starts_with(start); });
}

bool is_of_processor(const std::string& chip) {
    return starts_with_one_of(chip, processor_names) ||
           starts_with_one_of(chip, rarer_processor_names);
}

/// A name that is taken gets a number.
void add_sensor(std::vector<Sensor>& all, Sensor sensor) {
    const std::string plain = sensor.name;
    for (int number = 2; std::ranges::count(all, sensor.name, &Sensor::name) > 0; ++number)
        sensor.name = fmt::format("{}-{}", plain, number);
    all.push_back(std::move(sensor));
}

void add_thermal_zones(std::vector<Sensor>& all, const std::string& sysfs) {
    for (const std::string& path : find_paths(sysfs + "/class/thermal/thermal_zone*/temp")) {
        const std::string type = attribute(folder_of(path) + "/type");
        add_sensor(all, {.name = type, .path = path, .of_processor = is_of_processor(type)});
    }
}

void add_hwmon_inputs(std::vector<Sensor>& all, const std::string& sysfs, std::string_view type) {
    for (const std::string& folder : find_paths(sysfs + "/class/hwmon/hwmon*")) {
        const std::string chip = attribute(folder + "/name");
        const auto inputs = find_paths(fmt::format("{}/{}*_input", folder, type));
        for (const std::string& path : inputs) {
            Sensor sensor{.name = chip, .path = path, .of_processor = is_of_processor(chip)};
            if (inputs.size() > 1)
                sensor.name += '/' + label_of_input(path);
            if (chip == "w1_slave_temp") {
                sensor.scratchpad_path = folder + "/device/w1_slave";
                sensor.is_unreliable = true;
            }
            add_sensor(all, sensor);
        }
    }
}

void add_one_wire_thermometers(std::vector<Sensor>& all, const std::string& sysfs) {
    for (const std::string& path : find_paths(sysfs + "/bus/w1/devices/*/temperature")) {
        add_sensor(all, {
                            .name = last_part_of(folder_of(path)),
                            .path = path,
                            .scratchpad_path = folder_of(path) + "/w1_slave",
                            .is_unreliable = true,
                        });
    }
}

/// The channels of one IIO device, without their names. `prefix` is as in FOLDER/in_temp.
std::vector<Sensor> iio_channels(const std::string& prefix) {
    const std::vector<std::string> files = find_paths(prefix + '*');
    const auto exists = [&](const std::string& path) {
        return std::ranges::count(files, path) > 0;
    };
    // A channel has its own scale and offset, or shares those of its type.
    const auto find_setting = [&](const std::string& stem, const char* suffix) -> std::string {
        if (exists(stem + suffix))
            return stem + suffix;
        if (exists(prefix + suffix))
            return prefix + suffix;
        return {};
    };

    std::vector<Sensor> channels;
    for (const std::string& path : files) {
        const std::string stem = stem_of(path);
        if (stem.ends_with("_mean") || stem.ends_with("_peak") || stem.ends_with("_trough"))
            continue;
        Sensor channel{.path = path, .is_unreliable = true};
        if (path.ends_with("_raw") && !exists(stem + "_input")) {
            channel.scale_path = find_setting(stem, "_scale");
            channel.offset_path = find_setting(stem, "_offset");
        }
        // A raw figure with no scale has no unit.
        if (path.ends_with("_input") || !channel.scale_path.empty())
            channels.push_back(channel);
    }
    return channels;
}

void add_iio_channels(std::vector<Sensor>& all, const std::string& sysfs, std::string_view type) {
    for (const std::string& folder : find_paths(sysfs + "/bus/iio/devices/iio:device*")) {
        std::string chip = attribute(folder + "/name");
        if (chip.empty())
            chip = last_part_of(folder);
        const std::vector<Sensor> channels = iio_channels(fmt::format("{}/in_{}", folder, type));
        for (Sensor channel : channels) {
            channel.name = chip;
            if (channels.size() > 1)
                channel.name += '/' + label_of_input(channel.path);
            add_sensor(all, channel);
        }
    }
}

Sensor processor_sensor(const std::vector<Sensor>& all) {
    for (const Sensor& sensor : all) {
        if (sensor.of_processor && starts_with_one_of(sensor.name, processor_names))
            return sensor;
    }
    const auto other = std::ranges::find_if(all, &Sensor::of_processor);
    if (other == all.end())
        throw Error(ErrorCode::not_found, "there is no sensor for the processor; name another from "
                                          "the list of lcdpages --values");
    return *other;
}

Sensor named_sensor(const std::vector<Sensor>& all, const std::string& name) {
    if (const auto named = std::ranges::find(all, name, &Sensor::name); named != all.end())
        return *named;
    for (const Sensor& sensor : all) {
        // A chip's name alone stands for its first input, and for dht11@4.
        if (sensor.name.starts_with(name + '/') || sensor.name.starts_with(name + '@'))
            return sensor;
    }
    throw Error(ErrorCode::not_found,
                "there is no sensor named {}; copy a name from the list of lcdpages --values",
                quote(name));
}

} // namespace

std::vector<Sensor> sensors(const std::string& sysfs, SensorKind kind) {
    std::vector<Sensor> all;
    if (kind == SensorKind::temperature)
        add_thermal_zones(all, sysfs);
    add_hwmon_inputs(all, sysfs, names_of_quantity(kind).hwmon);
    if (kind == SensorKind::temperature)
        add_one_wire_thermometers(all, sysfs);
    add_iio_channels(all, sysfs, names_of_quantity(kind).iio);
    return all;
}

Sensor find_sensor(const std::string& name, const std::string& sysfs, SensorKind kind) {
    const std::vector<Sensor> all = sensors(sysfs, kind);
    if (!name.empty())
        return named_sensor(all, name);
    if (kind == SensorKind::temperature)
        return processor_sensor(all);
    if (all.empty())
        throw Error(ErrorCode::not_found, "there is no {} sensor", names_of_quantity(kind).plain);
    return all.front();
}

} // namespace hd44780::pages
