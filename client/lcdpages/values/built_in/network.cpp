#include "lcdpages/values/built_in/network.h"

#include "base/error.h"
#include "base/files.h"
#include "base/strings.h"
#include "lcdpages/values/built_in.h"
#include "lcdpages/values/built_in/counter_rate.h"

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <net/if.h>

#include <algorithm>
#include <array>
#include <climits>

namespace hd44780::pages {
namespace {

constexpr std::size_t table_bytes = std::size_t{1024} * 1024;

struct Interface {
    std::string name;
    unsigned flags = 0;
    std::string ipv4;
    std::string ipv6; ///< Not a link-local one.
};

void take_address(Interface& interface, const sockaddr* address) {
    std::array<char, INET6_ADDRSTRLEN> text{};
    if (address->sa_family == AF_INET && interface.ipv4.empty()) {
        interface.ipv4 =
            ::inet_ntop(AF_INET, &reinterpret_cast<const sockaddr_in*>(address)->sin_addr,
                        text.data(), text.size());
    } else if (address->sa_family == AF_INET6 && interface.ipv6.empty()) {
        const in6_addr* bits = &reinterpret_cast<const sockaddr_in6*>(address)->sin6_addr;
        if (!IN6_IS_ADDR_LINKLOCAL(bits))
            interface.ipv6 = ::inet_ntop(AF_INET6, bits, text.data(), text.size());
    }
}

std::vector<Interface> list_interfaces() {
    ifaddrs* first = nullptr;
    if (::getifaddrs(&first) < 0)
        throw os_error(ErrorCode::failed, "list the network's interfaces");
    const Handle<ifaddrs, ::freeifaddrs> list(first);
    std::vector<Interface> all;
    for (const ifaddrs* entry = first; entry != nullptr; entry = entry->ifa_next) {
        auto interface = std::ranges::find(all, entry->ifa_name, &Interface::name);
        if (interface == all.end())
            interface = all.insert(interface, {entry->ifa_name, entry->ifa_flags});
        if (entry->ifa_addr != nullptr)
            take_address(*interface, entry->ifa_addr);
    }
    return all;
}

/// The lower, the likelier it is the way to this machine. Nothing for one that is none.
std::optional<long long> rank_of(const Interface& interface, std::string_view routes) {
    if ((interface.flags & IFF_RUNNING) == 0 || (interface.flags & IFF_LOOPBACK) != 0 ||
        (interface.ipv4.empty() && interface.ipv6.empty()))
        return std::nullopt;
    for (const std::string_view line : split(routes, '\n')) {
        // Iface Destination Gateway Flags RefCnt Use Metric Mask
        const auto words = words_of(line);
        if (words.size() > 7 && words[0] == interface.name && words[7] == "00000000")
            return std::stoll(std::string(words[6]));
    }
    // Those of containers keep an address when the cable is pulled.
    for (const char* inner : {"docker", "br-", "veth", "virbr", "lxc", "lxd", "podman", "cni"}) {
        if (interface.name.starts_with(inner))
            return std::nullopt;
    }
    // After all that have a default route; one with IPv4 first.
    if (interface.ipv4.empty())
        return LLONG_MAX;
    return LLONG_MAX - 1;
}

/// With no name, the one that has the default route.
Interface connected(const std::string& name) {
    const std::vector<Interface> all = list_interfaces();
    if (!name.empty()) {
        const auto found = std::ranges::find(all, name, &Interface::name);
        if (found == all.end())
            throw Error(ErrorCode::not_found, "there is no interface named {}", quote(name));
        if ((found->flags & IFF_RUNNING) == 0)
            throw Error(ErrorCode::not_found, "{} is down or unplugged", printable(name));
        return *found;
    }
    const std::string routes = read_file("/proc/net/route", table_bytes);
    const Interface* best = nullptr;
    long long best_rank = 0;
    for (const Interface& interface : all) {
        const auto rank = rank_of(interface, routes);
        if (rank && (best == nullptr || *rank < best_rank)) {
            best = &interface;
            best_rank = *rank;
        }
    }
    if (best == nullptr)
        throw Error(ErrorCode::not_found, "no network is connected");
    return *best;
}

/// `column` counts from the first figure of a line of /proc/net/dev.
std::uint64_t traffic_counter(const std::string& name, std::size_t column) {
    const std::string table = read_file("/proc/net/dev", table_bytes);
    for (const std::string_view line : split(table, '\n')) {
        if (!trim(line).starts_with(name + ':'))
            continue;
        const auto figures = words_of(trim(line).substr(name.size() + 1));
        return std::stoull(std::string(figures.at(column)));
    }
    throw Error(ErrorCode::not_found, "the kernel counts nothing for {}", printable(name));
}

Source traffic_source(const std::string& interface, std::size_t column) {
    const auto read = [interface, column, counter = CounterRate<1>(),
                       last_name = std::string()]() mutable -> std::optional<Reading> {
        const std::string name = connected(interface).name;
        if (name != last_name)
            counter = {};
        last_name = name;
        const auto rates = counter.take({traffic_counter(name, column)}, steady_now());
        if (!rates)
            return std::nullopt;
        return Reading{.text = format_rate(rates->front()), .number = rates->front()};
    };
    return read_at_once(read, {.every = 1s, .type = Source::Type::number});
}

Source ip_source(const std::string& interface) {
    const auto read = [interface] {
        const Interface found = connected(interface);
        if (found.ipv4.empty() && found.ipv6.empty())
            throw Error(ErrorCode::not_found, "{} has no address", printable(found.name));
        return Reading{.text = found.ipv4.empty() ? found.ipv6 : found.ipv4};
    };
    return read_at_once(read, {.every = 3s, .type = Source::Type::text});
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

std::string format_rate(double bytes) {
    constexpr std::array prefixes{"", "k", "M", "G", "T"};
    std::size_t power = 0;
    while (bytes >= 999.5 && power + 1 < prefixes.size()) {
        bytes /= 1000;
        ++power;
    }
    if (power > 0 && bytes < 9.95)
        return fmt::format("{:.1f}{}B/s", bytes, prefixes[power]);
    return fmt::format("{:.0f}{}B/s", bytes, prefixes[power]);
}

} // namespace hd44780::pages
