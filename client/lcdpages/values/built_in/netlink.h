#pragma once

#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

/// Questions to the kernel about the network. Messages are kept as bytes.
namespace hd44780::pages::netlink {

template <typename T>
std::string bytes_of(const T& value) {
    return {reinterpret_cast<const char*>(&value), sizeof value};
}

/// Nothing if there are too few bytes.
template <typename T>
std::optional<T> value_of(std::string_view bytes) {
    if (bytes.size() < sizeof(T))
        return std::nullopt;
    T value{};
    std::memcpy(&value, bytes.data(), sizeof value);
    return value;
}

std::string make_attribute(std::uint16_t type, std::string_view content);

/// The content of an attribute in a list of them. Empty if it is not there.
std::string_view find_attribute(std::string_view attributes, std::uint16_t type);

struct Question {
    int protocol = 0;
    std::uint16_t type = 0;
    bool is_dump = false;
    std::string header; ///< The protocol's own. The answer starts with one of the same size.
    std::string attributes;
    std::string_view purpose; ///< For "cannot PURPOSE: REASON".
};

/// The attributes of the first message in `datagram`. Empty if it ends a dump.
std::string parse_answer(const Question& question, std::string_view datagram);

/// The attributes of the first message that the kernel answers with. Empty if a dump has none.
std::string ask(const Question& question);

} // namespace hd44780::pages::netlink
