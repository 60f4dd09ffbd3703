#include "content/menu/editor.h"

#include "base/error.h"
#include "base/strings.h"
#include "base/utf8.h"
#include "content/menu/address.h"

#include <algorithm>
#include <charconv>
#include <optional>

namespace hd44780::menu {
namespace {

/// With a sign, if the number can be negative.
std::string number_text(const Item& item, int number) {
    if (item.least < 0)
        return fmt::format("{:+}", number);
    return std::to_string(number);
}

std::optional<std::int64_t> entered_number(std::string_view text) {
    if (text.starts_with('+'))
        text.remove_prefix(1);
    std::int64_t number = 0;
    if (std::from_chars(text.data(), text.data() + text.size(), number).ec != std::errc())
        return std::nullopt;
    return number;
}

} // namespace

void check_address(const std::string& text, bool ipv6) {
    if (!AddressFormat::of(ipv6).is_valid(text))
        throw Error(ErrorCode::invalid, "{} is not a valid IPv{} address", quote(text),
                    ipv6 ? 6 : 4);
}

Editor::Editor(const Item& item) {
    std::size_t longest = item.most;
    if (item.kind == Kind::number) {
        cells_ = decode_utf8(number_text(item, item.value));
        longest = std::max({cells_.size(), number_text(item, item.least).size(),
                            number_text(item, item.most).size()});
    } else if (item.kind == Kind::address) {
        cells_ = AddressFormat::of(item.ipv6).to_cells(item.content);
        longest = cells_.size();
    } else {
        cells_ = decode_utf8(item.content).substr(0, longest);
        std::erase_if(cells_, [](char32_t character) { return character < U' '; });
    }
    cells_.resize(longest + 1, empty);
}

Editor::Outcome Editor::press(const Item& item, Key key, char32_t typed, const Keypad& keypad) {
    complaint_.clear();
    switch (key) {
    case Key::enter:
        return enter(item, keypad);
    case Key::escape:
        if (cursor_ == 0)
            return Outcome::left;
        *this = Editor(item);
        break;
    case Key::up:
        cycle(item, 1, keypad);
        break;
    case Key::down:
        cycle(item, -1, keypad);
        break;
    case Key::left:
        move(item, -1, keypad);
        break;
    case Key::right:
        move(item, 1, keypad);
        break;
    case Key::other:
        type(item, typed, keypad);
        break;
    }
    return Outcome::goes_on;
}

std::u32string Editor::cells() const {
    const std::size_t value_end = std::min(cells_.find(empty), cells_.find(back));
    return cells_.substr(0, std::max(cursor_ + 1, value_end));
}

bool Editor::is_at_end(const Item& item, const Keypad& keypad) const {
    if (cells_[cursor_] == empty)
        return true;
    // The cell after an address serves only to offer "back", which an escape key makes needless.
    const bool at_last_digit = item.kind == Kind::address && cursor_ + 2 == cells_.size();
    return at_last_digit && keypad.escape;
}

Editor::Outcome Editor::enter(const Item& item, const Keypad& keypad) {
    if (cells_[cursor_] == back) {
        if (cursor_ == 0 || item.kind == Kind::address)
            return Outcome::left;
        move(item, -1, keypad);
        return Outcome::goes_on;
    }
    if (keypad.right || is_at_end(item, keypad))
        return confirm(item);
    move(item, 1, keypad);
    return Outcome::goes_on;
}

Editor::Outcome Editor::confirm(const Item& item) {
    const std::u32string entered = cells_.substr(0, cells_.find(empty));
    if (item.kind == Kind::address) {
        const AddressFormat& format = AddressFormat::of(item.ipv6);
        value_ = format.from_cells(cells_);
        if (!format.is_in_range(cells_))
            return refuse_range(0, format.most);
    } else if (item.kind == Kind::number) {
        const auto number = entered_number(encode_utf8(entered));
        value_ = std::to_string(number.value_or(0));
        if (!number || *number < item.least || *number > item.most)
            return refuse_range(item.least, item.most);
    } else {
        value_ = encode_utf8(entered);
        if (std::ssize(entered) < item.least) {
            complaint_ = fmt::format("! {}/{}", entered.size(), item.least);
            return Outcome::goes_on;
        }
    }
    return Outcome::confirmed;
}

Editor::Outcome Editor::refuse_range(int least, int most) {
    complaint_ = fmt::format("! {}..{}", least, most);
    cursor_ = 0;
    return Outcome::goes_on;
}

std::u32string Editor::choices_at_cursor(const Item& item, const Keypad& keypad) const {
    std::u32string choices;
    if (item.kind == Kind::number && item.least < 0 && cursor_ == 0) {
        choices = U"+-";
    } else {
        choices += empty;
        if (!is_at_spare_cell())
            choices += item.kind == Kind::number ? U"0123456789" : item.alphabet;
    }
    if (!keypad.escape)
        choices += back;
    return choices;
}

void Editor::cycle(const Item& item, int direction, const Keypad& keypad) {
    if (item.kind == Kind::address && !is_at_spare_cell()) {
        AddressFormat::of(item.ipv6).step_digit(cells_, cursor_, direction);
        return;
    }
    const std::u32string choices = choices_at_cursor(item, keypad);
    std::size_t place = choices.find(cells_[cursor_]);
    if (place == choices.npos)
        place = 0;
    cells_[cursor_] = choices[(place + choices.size() + direction) % choices.size()];
}

void Editor::move(const Item& item, int direction, const Keypad& keypad) {
    if (cells_[cursor_] == back)
        cells_[cursor_] = choices_at_cursor(item, keypad).front();
    if (direction < 0 && cursor_ == 0)
        return;
    if (direction > 0 && is_at_end(item, keypad))
        return;
    cursor_ += direction;
    const auto separator = static_cast<char32_t>(AddressFormat::of(item.ipv6).separator);
    if (item.kind == Kind::address && cells_[cursor_] == separator)
        cursor_ += direction;
}

void Editor::type(const Item& item, char32_t typed, const Keypad& keypad) {
    if (typed < U' ' || is_at_spare_cell())
        return;
    std::u32string allowed;
    if (item.kind == Kind::address)
        allowed = AddressFormat::of(item.ipv6).alphabet;
    else
        allowed = choices_at_cursor(item, keypad);
    if (allowed.find(typed) == allowed.npos)
        return;
    cells_[cursor_] = typed;
    move(item, 1, keypad);
}

} // namespace hd44780::menu
