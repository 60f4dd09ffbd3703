#pragma once

#include <string>
#include <vector>

namespace hd44780::pages {

struct Interface {
    std::string name;
    unsigned flags = 0;
    std::string ipv4;          ///< Not a link-local one.
    std::string ipv6;          ///< Not a link-local one.
    std::string self_assigned; ///< In 169.254.0.0/16, which a machine takes when DHCP fails.

    /// The best of the three. Empty if it has none.
    const std::string& address() const;
};

std::vector<Interface> list_interfaces();

/// It throws if the interface is down or unplugged. With no name, the likeliest way to this
/// machine: never a VPN's, since that stays up when the cable is pulled.
Interface connected_interface(const std::string& name);

} // namespace hd44780::pages
