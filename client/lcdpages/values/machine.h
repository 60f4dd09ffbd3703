#pragma once

#include "lcdpages/values/source.h"

#include <ctime>
#include <vector>

namespace hd44780::pages {

// Each takes what follows the colon in its value's name, which may be empty.
Source hostname_source(const std::string& argument);
Source time_source(const std::string& format);
Source date_source(const std::string& format);
Source uptime_source(const std::string& argument);
Source cpu_source(const std::string& argument);
Source load_source(const std::string& argument);
Source memory_source(const std::string& argument);
Source disk_source(const std::string& path);
Source unit_source(const std::string& name);

/// Now, in the zone that the system has now.
std::tm local_time();

/// Where local disks are mounted.
std::vector<std::string> disks();

/// The two largest units: "3d 4h", "4h 12m", "12m".
std::string format_uptime(double seconds);

} // namespace hd44780::pages
