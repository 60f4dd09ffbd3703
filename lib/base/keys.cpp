#include "base/keys.h"

#include "base/error.h"
#include "base/strings.h"
#include "base/utf8.h"

#include <algorithm>
#include <array>

namespace hd44780 {

Key meaning_of(std::string_view name) {
    constexpr std::array<std::string_view, 6> names{"up",    "down",  "left",
                                                    "right", "enter", "escape"};
    return static_cast<Key>(std::ranges::find(names, name) - names.begin());
}

std::string parse_key_name(std::string_view name) {
    const bool is_character =
        !name.empty() && first_character(name).length == name.size() && printable(name) == name;
    if (!is_character && !is_plain_name(name))
        throw Error(ErrorCode::invalid,
                    "a key's name must be one character, or ASCII letters, digits and _.-, not {}",
                    quote(name));
    return meaning_of(lowercase(name)) != Key::other ? lowercase(name) : std::string(name);
}

std::string_view name_of(KeyAction action) {
    constexpr std::array<std::string_view, 3> names{"press", "repeat", "release"};
    return names.at(static_cast<std::size_t>(action));
}

} // namespace hd44780
