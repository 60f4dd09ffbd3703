#pragma once

#include "lcdpages/values/complaints.h"

#include <set>

namespace hd44780::pages {

/// Logs the messages that are ignored. Somebody's next few tries get an answer too. But a sender
/// can make up topics and payloads without end, and so only some are named.
class IgnoredMessages {
public:
    explicit IgnoredMessages(Complaints& complaints) : complaints_(complaints) {}

    void tell(const std::string& topic, const Failure& failure, std::string_view payload = "");

private:
    struct Topic {
        Time last_ignored;
        std::set<std::size_t> payload_hashes;
    };

    Complaints& complaints_;
    std::map<std::string, Topic> named_topics_;
};

} // namespace hd44780::pages
