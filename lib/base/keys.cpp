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
    case KeyAction::long_press:
        return "long";
    default:
        return "release";
    }
}

std::string_view name_of(KnobTurn turn) {
    if (turn == KnobTurn::none)
        return "";
    return turn == KnobTurn::clockwise ? "clockwise" : "anticlockwise";
}

KeyEvent click_of(std::string_view knob, KnobTurn turn) {
    if (knob.empty())
        return {.key = turn == KnobTurn::clockwise ? "down" : "up", .turn = turn};
    return {.key = fmt::format("{}.{}", knob, name_of(turn)), .turn = turn};
}

bool is_named(const KeyEvent& event, std::string_view name) {
    if (event.key == name)
        return true;
    if (event.turn == KnobTurn::none)
        return false;
    if (meaning_of(event.key) != Key::other)
        return name == name_of(event.turn);
    return event.key == click_of(name, event.turn).key;
}

} // namespace hd44780
