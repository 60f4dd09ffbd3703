#include "base/error.h"
#include "base/files.h"
#include "base/strings.h"
#include "lcdpages/values/built_in.h"
#include "lcdpages/values/built_in/counter_rate.h"
#include "lcdpages/values/built_in/interfaces.h"
#include "lcdpages/values/conversions.h"

#include <net/if.h>

namespace hd44780::pages {
namespace {

/// `column` counts from the first figure of a line of /proc/net/dev.
std::uint64_t traffic_counter(const std::string& name, std::size_t column) {
    const std::string table = read_file("/proc/net/dev", std::size_t{1024} * 1024);
    for (const std::string_view line : split(table, '\n')) {
        if (!trim(line).starts_with(name + ':'))
            continue;
        const auto figures = words_of(trim(line).substr(name.size() + 1));
        return std::stoull(std::string(figures.at(column)));
    }
    throw Error(ErrorCode::not_found, "/proc/net/dev has no line for {}", printable(name));
}

Source traffic_source(const std::string& interface, std::size_t column) {
    const auto read = [interface, column, counter = CounterRate<1>(),
                       last_name = std::string()]() mutable -> std::optional<Reading> {
        const std::string name = connected_interface(interface).name;
        if (name != last_name)
            counter = {};
        last_name = name;
        const auto rates = counter.take({traffic_counter(name, column)}, steady_now());
        if (!rates)
            return std::nullopt;
        return Reading{.text = format_bytes(rates->front()) + "/s", .number = rates->front()};
    };
    return read_at_once(read, {.every = 1s, .type = Source::Type::number});
}

Source ip_source(const std::string& interface) {
    const auto read = [interface] {
        const Interface found = connected_interface(interface);
        if (found.address().empty())
            throw Error(ErrorCode::not_found, "{} has no address", printable(found.name));
        return Reading{.text = found.address()};
    };
    return read_at_once(read, {.every = 5s, .type = Source::Type::text});
}

Source rx_source(const std::string& interface) {
    constexpr std::size_t received_bytes = 0;
    return traffic_source(interface, received_bytes);
}

Source tx_source(const std::string& interface) {
    constexpr std::size_t sent_bytes = 8;
    return traffic_source(interface, sent_bytes);
}

/// All but the loopback.
std::vector<std::string> interface_names() {
    std::vector<std::string> names;
    for (const Interface& interface : list_interfaces()) {
        if ((interface.flags & IFF_LOOPBACK) == 0)
            names.push_back(interface.name);
    }
    return names;
}

} // namespace

extern const BuiltIn ip_value{.name = "ip", .source = ip_source, .arguments = interface_names};
extern const BuiltIn rx_value{.name = "rx", .source = rx_source, .arguments = interface_names};
extern const BuiltIn tx_value{.name = "tx", .source = tx_source, .arguments = interface_names};

} // namespace hd44780::pages
