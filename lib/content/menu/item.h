#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace hd44780::menu {

using ItemId = std::uint64_t;

/// Where a key leads, when that is no item.
namespace target {
constexpr ItemId usual = 0;
constexpr ItemId stay = 1;
constexpr ItemId close = 2; ///< Up one level.
constexpr ItemId quit = 3;
} // namespace target

/// Those from `slider` on open an editor.
enum class Kind { list, action, checkbox, ring, slider, number, text, address };

/// All text is literal UTF-8.
struct Item {
    Kind kind = Kind::action;
    std::string text;
    std::string name; ///< For whoever made it, as is `owner`. Events repeat both.
    const void* owner = nullptr;
    bool hidden = false;
    bool leads_on = false; ///< An action that looks like a list, and that right chooses too.
    ItemId previous = target::usual; ///< Where escape leads.
    ItemId next = target::usual;     ///< Where enter leads.

    /// Of a slider or a number; or an index into `choices`.
    int value = 0;
    int least = 0; ///< For text, these two are lengths.
    int most = 100;
    int step = 1;
    int decimals = 0; ///< A slider counts the four above in tenths, hundredths and so on.
    std::string unit;
    std::vector<std::string> choices; ///< A checkbox has off, on and perhaps gray.
    std::string least_text;
    std::string most_text;
    std::string content; ///< Of text or an address.
    std::u32string alphabet;
    char32_t mask = 0; ///< If not 0, it stands for each character of text.
    bool ipv6 = false;
    bool across = false; ///< A list of two short answers, side by side under its text.

    // The menu keeps these.
    ItemId parent = 0;
    std::vector<ItemId> children;
    ItemId selected = 0; ///< One of `children`, or target::close for the row that goes back.

    bool opens() const { return kind == Kind::list || kind >= Kind::slider; }
    /// A slider's number, with its decimals.
    std::string spell(int number) const;
};

/// Which keys there are beside enter.
struct Keypad {
    bool up = true;
    bool down = true;
    bool left = true;
    bool right = true;
    bool escape = true;
};

} // namespace hd44780::menu
