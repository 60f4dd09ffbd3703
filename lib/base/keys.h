#pragma once

#include "base/clock.h"

#include <string>
#include <string_view>

namespace hd44780 {

/// The keys that have a meaning. Any other is only reported, or typed into an editor.
enum class Key { up, down, left, right, enter, escape, other };

Key meaning_of(std::string_view name);

/// A plain name or one character. Those with a meaning come back in lower case.
std::string parse_key_name(std::string_view name);

enum class KeyAction { press, repeat, release, long_press };

std::string_view name_of(KeyAction action);

enum class KnobTurn { none, clockwise, anticlockwise };

/// Empty for none.
std::string_view name_of(KnobTurn turn);

struct KeyEvent {
    std::string key;
    KeyAction action = KeyAction::press;
    KnobTurn turn = KnobTurn::none;
    bool is_simulated = false;      ///< It comes from the request `press`.
    bool is_simulated_long = false; ///< It is as if the key were held for long_press_time.
    std::string_view taken;         ///< Who had the press, once the router has decided; or empty.
    bool operator==(const KeyEvent&) const = default;
};

/// The press that a knob's click is. The main knob has no name, and gives down and up; any other
/// gives NAME.clockwise and NAME.anticlockwise.
KeyEvent click_of(std::string_view knob, KnobTurn turn);

/// Whether a client that asks for `name` means this event. Beside its key's own name, that is
/// clockwise or anticlockwise for the main knob, and NAME for any other.
bool is_named(const KeyEvent& event, std::string_view name);

constexpr Duration long_press_time = 700ms;
/// How long a page stays that was chosen by key.
constexpr Duration chosen_page_time = 30s;

} // namespace hd44780
