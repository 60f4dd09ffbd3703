#include "lcdpages/values/built_in.h"

#include "base/error.h"
#include "base/files.h"
#include "lcdpages/values/conversions.h"

#include <algorithm>
#include <array>

namespace hd44780::pages {

extern const BuiltIn hostname_value;
extern const BuiltIn ip_value;
extern const BuiltIn time_value;
extern const BuiltIn date_value;
extern const BuiltIn uptime_value;
extern const BuiltIn cpu_value;
extern const BuiltIn load_value;
extern const BuiltIn memory_value;
extern const BuiltIn temperature_value;
extern const BuiltIn humidity_value;
extern const BuiltIn pressure_value;
extern const BuiltIn disk_value;
extern const BuiltIn raid_value;
extern const BuiltIn rx_value;
extern const BuiltIn tx_value;
extern const BuiltIn wifi_value;
extern const BuiltIn unit_value;
extern const BuiltIn failed_units_value;

namespace {

/// In the order in which --values lists them.
constexpr std::array built_ins{
    &hostname_value, &ip_value,   &time_value,         &date_value,        &uptime_value,
    &cpu_value,      &load_value, &memory_value,       &temperature_value, &humidity_value,
    &pressure_value, &disk_value, &raid_value,         &rx_value,          &tx_value,
    &wifi_value,     &unit_value, &failed_units_value,
};

} // namespace

std::vector<std::string_view> built_in_names() {
    std::vector<std::string_view> names(built_ins.size());
    std::ranges::transform(built_ins, names.begin(), &BuiltIn::name);
    return names;
}

bool is_reserved_name(std::string_view name) {
    const auto* found = std::ranges::find(built_ins, name, &BuiltIn::name);
    return found != built_ins.end() && (*found)->reserves_name;
}

std::optional<Source> built_in_source(std::string_view name) {
    const std::size_t colon = name.find(':');
    const auto* found = std::ranges::find(built_ins, name.substr(0, colon), &BuiltIn::name);
    if (found == built_ins.end())
        return std::nullopt;
    const BuiltIn& value = **found;
    std::string argument;
    if (colon != name.npos) {
        if (value.arguments == nullptr)
            throw Error(ErrorCode::invalid, "{} takes nothing after a colon", value.name);
        argument = name.substr(colon + 1);
    }
    return value.source(argument);
}

std::vector<std::string> available_values() {
    std::vector<std::string> names;
    for (const BuiltIn* value : built_ins) {
        if (!value->needs_argument)
            names.emplace_back(value->name);
        if (value->arguments == nullptr)
            continue;
        for (const std::string& argument : value->arguments())
            names.push_back(fmt::format("{}:{}", value->name, argument));
    }
    return names;
}

std::string read_optional_table(const std::string& path) {
    try {
        return read_file(path, std::size_t{1024} * 1024);
    } catch (const Error& error) {
        if (error.code() != ErrorCode::not_found)
            throw;
        return {};
    }
}

Reading percentage_reading(double percent) {
    return {.text = format_decimals(percent, 0) + '%', .number = percent};
}

} // namespace hd44780::pages
