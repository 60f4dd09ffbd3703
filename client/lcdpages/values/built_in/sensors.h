#pragma once

#include "lcdpages/values/source.h"

#include <vector>

namespace hd44780::pages {

struct Sensor {
    std::string name;
    std::string path; ///< Of a file with thousandths of a degree.
    bool of_processor = false;
};

/// Thermal zones, then hwmon's inputs, then 1-Wire thermometers. `sysfs` is where it is mounted.
std::vector<Sensor> sensors(const std::string& sysfs = "/sys");

/// With no name, the processor's.
Source temperature_source(const std::string& name, const std::string& sysfs);

} // namespace hd44780::pages
