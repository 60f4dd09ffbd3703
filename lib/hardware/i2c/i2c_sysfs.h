#pragma once

#include <optional>
#include <string>
#include <vector>

/// What the kernel says of its I2C buses. Nothing here sends anything on one.
namespace hd44780 {

inline std::string i2c_bus_path(int bus) {
    return "/dev/i2c-" + std::to_string(bus);
}

/// Those that have a device file, in order.
std::vector<int> i2c_buses();

/// As i2cdetect -l prints it. Empty if sysfs does not tell.
std::string i2c_adapter_name(int bus);

/// The bus on pins 3 and 5 of a Raspberry Pi, whatever number this kernel gives it. Nothing if that
/// bus is off, or on another computer.
std::optional<int> pi_header_bus();

/// The name of the kernel's driver that holds an address. Empty if sysfs does not tell.
std::string i2c_driver_at(int bus, int address);

} // namespace hd44780
