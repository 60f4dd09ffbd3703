#pragma once

#include <string>
#include <string_view>

namespace hd44780::menu {

/// How the addresses of one IP version are written in an editor. There each group has all its
/// digits, as in 192.168.001.010, so that a digit never changes its cell.
struct AddressFormat {
    static const AddressFormat& of(bool ipv6);

    bool is_valid(const std::string& address) const;
    /// The editor's cells for an address. One that is not valid becomes all zeros.
    std::u32string to_cells(const std::string& address) const;
    /// The address without needless zeros.
    std::string from_cells(std::u32string_view cells) const;
    bool is_in_range(std::u32string_view cells) const;
    /// Adds `direction` to the digit at `index`. It carries into the others of its group, so that
    /// every address on the way is valid.
    void step_digit(std::u32string& cells, std::size_t index, int direction) const;

    int family = 0; ///< AF_INET or AF_INET6.
    std::size_t groups = 0;
    std::size_t group_bytes = 0;
    std::size_t group_digits = 0;
    int base = 0;
    int most = 0; ///< The largest value of a group.
    char separator = 0;
    std::u32string_view alphabet;
};

} // namespace hd44780::menu
