#pragma once

#include "base/keys.h"

#include <string>
#include <string_view>

namespace hd44780 {

inline bool is_arrow(Key key) {
    return key == Key::up || key == Key::down || key == Key::left || key == Key::right;
}

/// Of an arrow: -1 for back, and 1 for forward.
inline int direction_of(Key arrow) {
    return arrow == Key::up || arrow == Key::left ? -1 : 1;
}

/// What a taker has open that waits for keys.
enum class Focus { none, plain, masked };

/// One of the parties to which the key router offers a key.
class KeyTaker {
public:
    virtual ~KeyTaker() = default;

    /// For the debug log.
    virtual std::string_view name() const = 0;
    /// Called before each event of a key, to do what has fallen due.
    virtual void catch_up() {}
    virtual Focus focus() const { return Focus::none; }
    /// Called for a press, or the repeat of an arrow. True if no later taker is to have the key.
    virtual bool take_key(const std::string& key) = 0;
};

} // namespace hd44780
