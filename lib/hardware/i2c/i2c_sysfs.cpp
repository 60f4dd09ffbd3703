#include "hardware/i2c/i2c_sysfs.h"

#include "base/error.h"
#include "base/files.h"
#include "base/strings.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace hd44780 {
namespace {

constexpr std::string_view i2c_devices = "/sys/bus/i2c/devices/";

/// The header's controller, which is named after its address.
constexpr std::array<std::string_view, 4> header_controllers{
    "20804000.i2c",   // Pi 1 and Zero
    "3f804000.i2c",   // Pi 2, 3 and Zero 2
    "fe804000.i2c",   // Pi 4 and 400
    "1f00074000.i2c", // Pi 5 and 500
};
/// The first three also have this in their adapter's name.
constexpr std::string_view header_node = "i2c@7e804000";

std::string name_in_sysfs(const std::string& device) {
    try {
        return printable(trim(read_file(fmt::format("{}{}/name", i2c_devices, device), 256)));
    } catch (const Error&) {
        return "";
    }
}

/// Empty if the link leads nowhere.
std::string target_in_sysfs(const std::string& link) {
    return real_path_of(fmt::format("{}{}", i2c_devices, link));
}

// A multiplexer's buses lie further down, under the bus that it is on.
bool is_pi_header_bus(int bus) {
    const std::string folder = target_in_sysfs(fmt::format("i2c-{}", bus));
    for (const std::string_view controller : header_controllers) {
        if (folder.ends_with(fmt::format("/{}/i2c-{}", controller, bus)))
            return true;
    }
    return i2c_adapter_name(bus).find(header_node) != std::string::npos;
}

} // namespace

std::vector<int> i2c_buses() {
    std::vector<int> buses;
    for (const std::string& path : find_paths("/dev/i2c-*")) {
        int bus = 0;
        std::from_chars(path.data() + path.find('-') + 1, path.data() + path.size(), bus);
        if (path == i2c_bus_path(bus))
            buses.push_back(bus);
    }
    std::ranges::sort(buses);
    return buses;
}

std::string i2c_adapter_name(int bus) {
    return name_in_sysfs(fmt::format("i2c-{}", bus));
}

std::optional<int> pi_header_bus() {
    for (const int bus : i2c_buses()) {
        if (is_pi_header_bus(bus))
            return bus;
    }
    return std::nullopt;
}

std::string i2c_driver_at(int bus, int address) {
    const std::string device = fmt::format("{}-{:04x}", bus, address);
    const std::string driver = target_in_sysfs(device + "/driver");
    if (driver.empty())
        return name_in_sysfs(device);
    return printable(driver.substr(driver.rfind('/') + 1));
}

} // namespace hd44780
