#include "lcdpages/values/built_in.h"

#include "base/error.h"
#include "lcdpages/values/machine.h"
#include "lcdpages/values/network.h"
#include "lcdpages/values/sensors.h"

#include <algorithm>
#include <array>

namespace hd44780::pages {
namespace {

using Arguments = std::vector<std::string>;

struct BuiltIn {
    std::string_view name;
    Source (*source)(const std::string& argument) = nullptr;
    Arguments (*arguments)() = nullptr; ///< Those to list, if it takes one.
};

Arguments sensor_names() {
    Arguments names;
    for (const Sensor& sensor : sensors())
        names.push_back(sensor.name);
    return names;
}

constexpr std::array<BuiltIn, 13> built_ins{{
    {"hostname", hostname_source},
    {"ip", ip_source, interfaces},
    {"time", time_source, [] { return Arguments{"%H:%M:%S"}; }},
    {"date", date_source, [] { return Arguments{"%a %-d %b"}; }},
    {"uptime", uptime_source},
    {"cpu", cpu_source},
    {"load", load_source},
    {"memory", memory_source},
    {"temperature", [](const std::string& name) { return temperature_source(name, "/sys"); },
     sensor_names},
    {"disk", disk_source, disks},
    {"rx", rx_source, interfaces},
    {"tx", tx_source, interfaces},
    {"unit", unit_source, [] { return Arguments{"hd44780d"}; }},
}};

} // namespace

std::vector<std::string_view> built_in_names() {
    std::vector<std::string_view> names(built_ins.size());
    std::ranges::transform(built_ins, names.begin(), &BuiltIn::name);
    return names;
}

std::optional<Source> built_in_source(std::string_view name) {
    const std::size_t colon = name.find(':');
    const auto* found = std::ranges::find(built_ins, name.substr(0, colon), &BuiltIn::name);
    if (found == built_ins.end())
        return std::nullopt;
    if (colon != name.npos && found->arguments == nullptr)
        throw Error(ErrorCode::invalid, "{} takes nothing after a colon", found->name);
    return found->source(std::string(colon == name.npos ? "" : name.substr(colon + 1)));
}

std::vector<std::string> available_values() {
    std::vector<std::string> names;
    for (const BuiltIn& value : built_ins) {
        if (value.name != "unit")
            names.emplace_back(value.name);
        for (const std::string& argument :
             value.arguments != nullptr ? value.arguments() : Arguments())
            names.push_back(fmt::format("{}:{}", value.name, argument));
    }
    return names;
}

} // namespace hd44780::pages
