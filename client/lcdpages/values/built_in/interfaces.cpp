#include "lcdpages/values/built_in/interfaces.h"

#include "base/error.h"
#include "base/files.h"
#include "base/strings.h"
#include "lcdpages/values/built_in/netlink.h"

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <linux/rtnetlink.h>
#include <net/if.h>

#include <algorithm>
#include <array>
#include <climits>
#include <map>

namespace hd44780::pages {
namespace {

void take_address(Interface& interface, const sockaddr* address) {
    std::array<char, INET6_ADDRSTRLEN> buffer{};
    if (address->sa_family == AF_INET) {
        const in_addr* bits = &reinterpret_cast<const sockaddr_in*>(address)->sin_addr;
        const std::string text = ::inet_ntop(AF_INET, bits, buffer.data(), buffer.size());
        std::string& kept = text.starts_with("169.254.") ? interface.self_assigned : interface.ipv4;
        if (kept.empty())
            kept = text;
    } else if (address->sa_family == AF_INET6 && interface.ipv6.empty()) {
        const in6_addr* bits = &reinterpret_cast<const sockaddr_in6*>(address)->sin6_addr;
        if (!IN6_IS_ADDR_LINKLOCAL(bits))
            interface.ipv6 = ::inet_ntop(AF_INET6, bits, buffer.data(), buffer.size());
    }
}

/// By its driver, since a VPN may give its interface any name.
bool is_tunnel(const Interface& interface) {
    // An address with a label is listed as an interface of its own, such as eth0:1.
    const std::string device = interface.name.substr(0, interface.name.find(':'));
    const std::string answer = netlink::ask({
        .protocol = NETLINK_ROUTE,
        .type = RTM_GETLINK,
        .header = netlink::bytes_of(ifinfomsg{}),
        .attributes = netlink::make_attribute(IFLA_IFNAME, device + '\0'),
        .purpose = "ask the kernel about the network's interfaces",
    });
    const std::string_view about = netlink::find_attribute(answer, IFLA_LINKINFO);
    const std::string_view kind = netlink::find_attribute(about, IFLA_INFO_KIND);
    return std::ranges::any_of(
        std::array{"tun", "wireguard", "ovpn", "xfrm", "vti", "ipip", "sit", "gre"},
        [&](const char* start) { return kind.starts_with(start); });
}

std::optional<long long> default_route_metric(const Interface& interface, std::string_view routes) {
    for (const std::string_view line : split(routes, '\n')) {
        // Iface Destination Gateway Flags RefCnt Use Metric Mask
        const auto words = words_of(line);
        if (words.size() > 7 && words[0] == interface.name && words[7] == "00000000")
            return std::stoll(std::string(words[6]));
    }
    return std::nullopt;
}

/// Those keep an address when the cable is pulled.
bool is_for_containers(const Interface& interface) {
    return std::ranges::any_of(
        std::array{"docker", "br-", "veth", "virbr", "lxc", "lxd", "podman", "cni"},
        [&](const char* start) { return interface.name.starts_with(start); });
}

/// The lower, the likelier it is the way to this machine. Nothing for one that is none.
std::optional<long long> rank_of(const Interface& interface, std::string_view routes) {
    if ((interface.flags & IFF_RUNNING) == 0 || (interface.flags & IFF_LOOPBACK) != 0 ||
        interface.address().empty())
        return std::nullopt;
    const auto metric = default_route_metric(interface, routes);
    if (!metric && is_for_containers(interface))
        return std::nullopt;
    // dhcpcd and Avahi give even a self-assigned address a default route.
    if (interface.ipv4.empty() && interface.ipv6.empty())
        return LLONG_MAX;
    if (metric)
        return metric;
    // After all that have a default route; one with IPv4 first.
    if (interface.ipv4.empty())
        return LLONG_MAX - 1;
    return LLONG_MAX - 2;
}

Interface main_interface() {
    const std::string routes = read_file("/proc/net/route", std::size_t{1024} * 1024);
    std::multimap<long long, Interface> ranked;
    for (const Interface& interface : list_interfaces()) {
        if (const auto rank = rank_of(interface, routes))
            ranked.emplace(*rank, interface);
    }
    for (const auto& [rank, interface] : ranked) {
        if (!is_tunnel(interface))
            return interface;
    }
    throw Error(ErrorCode::not_found, "no network is connected");
}

} // namespace

const std::string& Interface::address() const {
    if (!ipv4.empty())
        return ipv4;
    if (!ipv6.empty())
        return ipv6;
    return self_assigned;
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

Interface connected_interface(const std::string& name) {
    if (name.empty())
        return main_interface();
    const std::vector<Interface> all = list_interfaces();
    const auto found = std::ranges::find(all, name, &Interface::name);
    if (found == all.end())
        throw Error(ErrorCode::not_found, "there is no interface named {}", quote(name));
    if ((found->flags & IFF_RUNNING) == 0)
        throw Error(ErrorCode::not_found, "{} is down or unplugged", printable(name));
    return *found;
}

} // namespace hd44780::pages
