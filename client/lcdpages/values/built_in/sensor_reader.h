#pragma once

#include "lcdpages/values/built_in/sensors.h"

#include <mutex>

namespace hd44780::pages {

/// One read: "21°C", "45%" or "1013hPa". It may block.
Reading read_sensor(const Sensor& sensor, SensorKind kind);

/// Whether the text of a DS18B20's w1_slave has 85 °C that it measured. The chip also holds 85 °C
/// from power-up until its first measurement.
bool is_measured_85(std::string_view scratchpad);

/// Reads a sensor that may be slow, may fail now and then, and may be unplugged. Any thread may
/// call it.
class SensorReader {
public:
    /// As for find_sensor(). `pause` is called between two tries.
    SensorReader(std::string name, std::string sysfs, SensorKind kind, std::function<void()> pause);

    /// It blocks for up to four tries.
    Reading read();

private:
    Reading read_with_retries(const Sensor& sensor, std::optional<double> before) const;
    Reading read_checked(const Sensor& sensor, std::optional<double> before) const;

    const std::string name_;
    const std::string sysfs_;
    const SensorKind quantity_;
    const std::function<void()> pause_;
    std::mutex mutex_;
    std::optional<double> last_number_; ///< Nothing after a failure.
};

} // namespace hd44780::pages
