#pragma once

#include <string>

namespace hd44780::pages {

struct Message {
    std::string topic;
    std::string payload;
    /// To the broker: keep it. From the broker: this is a replay of one that it kept, of any age.
    bool is_retained = false;

    bool operator==(const Message&) const = default;
};

} // namespace hd44780::pages
