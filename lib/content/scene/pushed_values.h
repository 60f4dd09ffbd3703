#pragma once

#include "base/clock.h"

#include <cstdint>
#include <map>
#include <memory>
#include <string>

namespace hd44780 {

/// A text that a client has set under a name, for other clients to read. The daemon shows none.
struct PushedValue {
    std::string name;
    std::string text; ///< In UTF-8.
    Time set_at;
    Duration ttl{};          ///< Zero for ever.
    std::int64_t serial = 0; ///< Tells one set from another.

    bool has_expired(Time now) const { return ttl > 0s && now >= set_at + ttl; }
    /// Empty once it has expired.
    std::string_view text_at(Time now) const;
};

/// The values of a scene. Copies share them until one copy changes.
class PushedValues {
public:
    using ByName = std::map<std::string_view, std::shared_ptr<const PushedValue>>;

    /// Raises the value's serial above every one that it has had. At limits::values the one that
    /// expired first makes room, and its name is returned; if none has expired, it throws.
    std::optional<std::string> set(PushedValue value);
    /// For a value that was saved, which keeps its serial.
    void restore(PushedValue value);
    void remove(std::string_view name);

    const ByName& all() const { return *values_; }
    /// True only of copies between which nothing was set or removed.
    bool operator==(const PushedValues&) const = default;

private:
    std::optional<std::string> make_room_for(const PushedValue& value);

    std::shared_ptr<const ByName> values_ = std::make_shared<ByName>();
    std::int64_t last_serial_ = 0;
};

/// Returns the name, or throws if it cannot name a value.
std::string parse_value_name(std::string_view name);

} // namespace hd44780
