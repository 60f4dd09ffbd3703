#include "content/menu/address.h"

#include "base/utf8.h"

#include <arpa/inet.h>
#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cstdint>
#include <optional>

namespace hd44780::menu {
namespace {

using AddressBytes = std::array<std::uint8_t, 16>;

constexpr AddressFormat ipv4_format{
    .family = AF_INET,
    .groups = 4,
    .group_bytes = 1,
    .group_digits = 3,
    .base = 10,
    .most = 255,
    .separator = '.',
    .alphabet = U"0123456789",
};

constexpr AddressFormat ipv6_format{
    .family = AF_INET6,
    .groups = 8,
    .group_bytes = 2,
    .group_digits = 4,
    .base = 16,
    .most = 0xffff,
    .separator = ':',
    .alphabet = U"0123456789abcdef",
};

std::optional<AddressBytes> parse_address(const AddressFormat& format, const std::string& text) {
    if (text.find('\0') != text.npos)
        return std::nullopt;
    AddressBytes bytes{};
    if (::inet_pton(format.family, text.c_str(), bytes.data()) != 1)
        return std::nullopt;
    return bytes;
}

/// With zeros in front, up to `width`.
std::string group_text(const AddressFormat& format, int value, std::size_t width) {
    if (format.base == 10)
        return fmt::format("{:0{}}", value, width);
    return fmt::format("{:0{}x}", value, width);
}

std::size_t cells_per_group(const AddressFormat& format) {
    return format.group_digits + 1; // And the separator.
}

int group_value(const AddressFormat& format, std::u32string_view cells, std::size_t group) {
    const std::string text =
        encode_utf8(cells.substr(group * cells_per_group(format), format.group_digits));
    int value = 0;
    std::from_chars(text.data(), text.data() + text.size(), value, format.base);
    return value;
}

} // namespace

const AddressFormat& AddressFormat::of(bool ipv6) {
    return ipv6 ? ipv6_format : ipv4_format;
}

bool AddressFormat::is_valid(const std::string& address) const {
    return parse_address(*this, address).has_value();
}

std::u32string AddressFormat::to_cells(const std::string& address) const {
    const AddressBytes bytes = parse_address(*this, address).value_or(AddressBytes{});
    std::string text;
    for (std::size_t group = 0; group < groups; ++group) {
        int value = 0;
        for (std::size_t i = 0; i < group_bytes; ++i)
            value = value << 8 | bytes.at(group * group_bytes + i);
        if (group > 0)
            text += separator;
        text += group_text(*this, value, group_digits);
    }
    return decode_utf8(text);
}

std::string AddressFormat::from_cells(std::u32string_view cells) const {
    std::string text;
    for (std::size_t group = 0; group < groups; ++group) {
        if (group > 0)
            text += separator;
        text += group_text(*this, group_value(*this, cells, group), 1);
    }
    return text;
}

bool AddressFormat::is_in_range(std::u32string_view cells) const {
    for (std::size_t group = 0; group < groups; ++group) {
        if (group_value(*this, cells, group) > most)
            return false;
    }
    return true;
}

void AddressFormat::step_digit(std::u32string& cells, std::size_t index, int direction) const {
    const std::size_t group = index / cells_per_group(*this);
    const std::size_t start = group * cells_per_group(*this);
    int step = direction;
    for (std::size_t later = index + 1; later < start + group_digits; ++later)
        step *= base;
    int value = group_value(*this, cells, group) + step;
    if (value < 0)
        value = most;
    else if (value > most)
        value = 0;
    cells.replace(start, group_digits, decode_utf8(group_text(*this, value, group_digits)));
}

} // namespace hd44780::menu
