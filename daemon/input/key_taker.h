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

/// Only the arrows act again when they are held.
inline bool is_arrows_repeat(const KeyEvent& event) {
    return event.action == KeyAction::repeat && is_arrow(meaning_of(event.key));
}

/// A further knob has a job of its own, such as the volume, so a menu leaves it alone.
inline bool is_of_further_knob(const KeyEvent& event) {
    return event.turn != KnobTurn::none && meaning_of(event.key) == Key::other;
}

/// What a taker has open that waits for keys.
enum class Focus { none, plain, masked };

/// One of the parties to which the key router offers a key.
class KeyTaker {
public:
    virtual ~KeyTaker() = default;

    /// What an event's `taken` calls it.
    virtual std::string_view name() const = 0;
    /// Called before each event of a key, to do what has fallen due.
    virtual void catch_up() {}
    virtual Focus focus() const { return Focus::none; }
    /// True if no later taker is to have the key.
    virtual bool take_press(const KeyEvent& event) = 0;
    /// Called for the repeats and the release of each key whose press it took.
    virtual void follow_press(const KeyEvent& /*event*/) {}
};

} // namespace hd44780
