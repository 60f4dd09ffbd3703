#include "lcdpages/mqtt/ignored_messages.h"

#include "base/strings.h"

namespace hd44780::pages {

void IgnoredMessages::tell(const std::string& topic, const Failure& failure,
                           std::string_view payload) {
    constexpr std::size_t most_named = 16;
    constexpr std::size_t most_tries = 5;
    const Time now = steady_now();
    std::erase_if(named_topics_,
                  [&](const auto& named) { return now - named.second.last_ignored > 10min; });
    const bool is_named = named_topics_.size() < most_named || named_topics_.contains(topic);
    const std::string subject =
        fmt::format("a message to {} is ignored", is_named ? quote(topic) : "another topic");
    if (is_named) {
        Topic& named = named_topics_[topic];
        named.last_ignored = now;
        if (named.payload_hashes.size() < most_tries &&
            named.payload_hashes.insert(std::hash<std::string_view>()(payload)).second)
            complaints_.forget(subject, failure);
    }
    complaints_.tell(subject, failure, now, debug_log_command);
}

} // namespace hd44780::pages
