#include "lcdpages/values/built_in/sensor_reader.h"

#include "base/error.h"
#include "base/files.h"
#include "base/strings.h"
#include "base/values.h"
#include "lcdpages/values/built_in.h"

#include <algorithm>
#include <cmath>

namespace hd44780::pages {
namespace {

double number_in_sysfs(const std::string& path) {
    return parse_number(printable(path), trim(read_file(path, 4096)), -1e12, 1e12);
}

/// In the kernel's unit.
double scaled_value_of(const Sensor& sensor) {
    double value = number_in_sysfs(sensor.path);
    if (!sensor.offset_path.empty())
        value += number_in_sysfs(sensor.offset_path);
    if (!sensor.scale_path.empty())
        value *= number_in_sysfs(sensor.scale_path);
    return value;
}

} // namespace

Reading read_sensor(const Sensor& sensor, SensorKind kind) {
    const double value = scaled_value_of(sensor);
    // Drivers give an impossible figure, such as absolute zero, when they have no reading.
    const auto check = [&](double number, double least, double most, std::string_view unit) {
        if (number < least || number > most)
            throw Error(ErrorCode::invalid, "{} gives {:g}{}, which cannot be right",
                        printable(sensor.name), number, unit);
    };
    if (kind == SensorKind::temperature) {
        const double degrees = value / 1000;
        check(degrees, -270, 2000, "°C");
        return {.text = fmt::format("{}°C", std::lround(degrees)), .number = degrees};
    }
    if (kind == SensorKind::humidity) {
        // A chip's formula goes a little beyond both ends.
        const double percent = value / 1000;
        check(percent, -10, 120, "%");
        return percentage_reading(std::clamp(percent, 0.0, 100.0));
    }
    const double hectopascals = value * 10;
    check(hectopascals, -1e6, 1e6, "hPa");
    return {.text = fmt::format("{}hPa", std::lround(hectopascals)), .number = hectopascals};
}

bool is_measured_85(std::string_view scratchpad) {
    // 50 05 4b 46 7f ff 10 10 bd : crc=bd YES
    // At power-up, byte 6 is 0c. Many copies of the chip never change it.
    const auto words = words_of(scratchpad.substr(0, scratchpad.find('\n')));
    return words.size() == 12 && words[0] == "50" && words[1] == "05" && words[6] == "10" &&
           words[11] == "YES";
}

SensorReader::SensorReader(std::string name, std::string sysfs, SensorKind kind,
                           std::function<void()> pause)
    : name_(std::move(name)), sysfs_(std::move(sysfs)), quantity_(kind), pause_(std::move(pause)) {}

Reading SensorReader::read() {
    const std::lock_guard lock(mutex_);
    const std::optional<double> before = last_number_;
    last_number_.reset();
    // It is looked up each time, since its number may go to another device when it is unplugged.
    Reading reading = read_with_retries(find_sensor(name_, sysfs_, quantity_), before);
    last_number_ = reading.number;
    return reading;
}

Reading SensorReader::read_with_retries(const Sensor& sensor, std::optional<double> before) const {
    const int retries = sensor.is_unreliable ? 3 : 0;
    for (int retry = 0; retry < retries; ++retry) {
        try {
            return read_checked(sensor, before);
        } catch (const Error& error) {
            if (error.code() == ErrorCode::not_found || error.code() == ErrorCode::permission)
                throw;
        }
        pause_();
    }
    return read_checked(sensor, before);
}

Reading SensorReader::read_checked(const Sensor& sensor, std::optional<double> before) const {
    constexpr double power_up_degrees = 85;
    constexpr double likely_step = 5;
    Reading reading = read_sensor(sensor, quantity_);
    if (sensor.scratchpad_path.empty() || reading.number != power_up_degrees)
        return reading;
    if (before && std::abs(*before - power_up_degrees) <= likely_step)
        return reading;
    if (is_measured_85(read_file(sensor.scratchpad_path, 4096)))
        return reading;
    throw Error(ErrorCode::failed,
                "{} gives 85°C, which is its value at power-up; check its power wire",
                printable(sensor.name));
}

} // namespace hd44780::pages
