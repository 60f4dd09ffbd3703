#include "base/keys.h"

#include "base/error.h"
#include "base/strings.h"
#include "base/utf8.h"

namespace hd44780 {

Key meaning_of(std::string_view name) {
    if (name == "up")
        return Key::up;
    if (name == "down")
        return Key::down;
    if (name == "left")
        return Key::left;
    if (name == "right")
        return Key::right;
    if (name == "enter")
        return Key::enter;
    if (name == "escape")
        return Key::escape;
    return Key::other;
}

std::string parse_key_name(std::string_view name) {
    const bool is_character =
        !name.empty() && first_character(name).length == name.size() && printable(name) == name;
    if (!is_character && !is_plain_name(name))
        throw Error(ErrorCode::invalid,
                    "a key's name must be one character, or ASCII letters, digits and _.-, not {}",
                    quote(name));
    std::string lower = lowercase(name);
    if (meaning_of(lower) != Key::other)
        return lower;
    return std::string(name);
}

std::string_view name_of(KeyAction action) {
    switch (action) {
    case KeyAction::press:
        return "press";
    case KeyAction::repeat:
        return "repeat";
    default:
        return "release";
    }
}

} // namespace hd44780
