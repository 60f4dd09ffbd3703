#pragma once

#include "base/keys.h"
#include "content/menu/item.h"

namespace hd44780::menu {

/// Edits a number, a text or an IP address, one position at a time. Up and down cycle the character
/// through "empty", which ends the value. With no escape key, the cycle also has "back".
class Editor {
public:
    static constexpr char32_t empty = 0;
    static constexpr char32_t back = 1;
    enum class Outcome { goes_on, confirmed, left };

    Editor() = default;
    explicit Editor(const Item& item);

    /// `typed` is the character of Key::other, or 0.
    Outcome press(const Item& item, Key key, char32_t typed, const Keypad& keypad);
    /// As it was confirmed, without needless zeros.
    const std::string& value() const { return value_; }

    /// What to show: up to the end of the value, and at least to the cursor.
    std::u32string cells() const;
    std::size_t cursor() const { return cursor_; }
    /// Why the last key was refused, in signs and numbers alone; or empty.
    const std::string& complaint() const { return complaint_; }

private:
    /// There is always one cell more than the longest value, and it takes no character.
    bool is_at_spare_cell() const { return cursor_ + 1 == cells_.size(); }
    /// Whether the cursor can go no further to the right.
    bool is_at_end(const Item& item, const Keypad& keypad) const;
    Outcome enter(const Item& item, const Keypad& keypad);
    Outcome confirm(const Item& item);
    Outcome refuse_range(int least, int most);
    /// What up and down cycle through.
    std::u32string choices_at_cursor(const Item& item, const Keypad& keypad) const;
    void cycle(const Item& item, int direction, const Keypad& keypad);
    void move(const Item& item, int direction, const Keypad& keypad);
    void type(const Item& item, char32_t typed, const Keypad& keypad);

    /// What follows an empty cell is kept, so that cycling through it loses nothing.
    std::u32string cells_;
    std::size_t cursor_ = 0;
    std::string value_;
    std::string complaint_;
};

/// Throws ErrorCode::invalid unless `text` is an address of that family.
void check_address(const std::string& text, bool ipv6);

} // namespace hd44780::menu
