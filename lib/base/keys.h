#pragma once

#include <string>
#include <string_view>

namespace hd44780 {

/// The keys that have a meaning. Any other is only reported, or typed into an editor.
enum class Key { up, down, left, right, enter, escape, other };

Key meaning_of(std::string_view name);

/// A plain name or one character. Those with a meaning come back in lower case.
std::string parse_key_name(std::string_view name);

enum class KeyAction { press, repeat, release };

std::string_view name_of(KeyAction action);

struct KeyEvent {
    std::string key;
    KeyAction action = KeyAction::press;
    bool operator==(const KeyEvent&) const = default;
};

} // namespace hd44780
