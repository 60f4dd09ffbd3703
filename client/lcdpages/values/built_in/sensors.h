#pragma once

#include "lcdpages/values/source.h"

#include <vector>

namespace hd44780::pages {

enum class SensorKind { temperature, humidity, pressure };

struct Sensor {
    std::string name;
    /// Of a file with thousandths of a degree or of a percent, or with kilopascals.
    std::string path;
    /// For an IIO channel that is raw, which is in those units only after these. Else empty.
    std::string scale_path;
    std::string offset_path;
    /// Of the file with a 1-Wire thermometer's memory. Empty for other sensors.
    std::string scratchpad_path;
    /// Whether a working one fails a read now and then.
    bool is_unreliable = false;
    bool of_processor = false;
};

/// Thermal zones, then hwmon's inputs, then 1-Wire thermometers, then IIO's channels. `sysfs` is
/// where it is mounted. This reads only names, since to read a disk's sensor keeps the disk awake.
std::vector<Sensor> sensors(const std::string& sysfs = "/sys",
                            SensorKind kind = SensorKind::temperature);

/// With no name, the processor's thermometer, or the first sensor of another kind.
Sensor find_sensor(const std::string& name, const std::string& sysfs, SensorKind kind);

/// With no name, the processor's.
Source temperature_source(const std::string& name, const std::string& sysfs);

} // namespace hd44780::pages
