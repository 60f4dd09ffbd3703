#include "content/menu/editor.h"

#include "base/error.h"
#include "base/strings.h"
#include "base/utf8.h"

#include <arpa/inet.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>

namespace hd44780::menu {
namespace {

struct Family {
    std::size_t groups, digits;
    int base, most;
    char separator;
    std::string_view alphabet;

    std::string spell(int group, bool padded) const {
        const std::size_t width = padded ? digits : 1;
        return base == 10 ? fmt::format("{:0{}}", group, width)
                          : fmt::format("{:0{}x}", group, width);
    }
    int read(std::u32string_view cells, std::size_t group) const {
        const std::string text = encode_utf8(cells.substr(group * (digits + 1), digits));
        int value = 0;
        std::from_chars(text.data(), text.data() + text.size(), value, base);
        return value;
    }
};

Family family_of(const Item& item) {
    return item.ipv6 ? Family{8, 4, 16, 0xffff, ':', "0123456789abcdef"}
                     : Family{4, 3, 10, 255, '.', "0123456789"};
}

std::optional<std::array<std::uint8_t, 16>> address_bytes(const std::string& text, bool ipv6) {
    std::array<std::uint8_t, 16> bytes{};
    if (text.find('\0') != text.npos ||
        ::inet_pton(ipv6 ? AF_INET6 : AF_INET, text.c_str(), bytes.data()) != 1)
        return std::nullopt;
    return bytes;
}

std::string padded_address(const Item& item) {
    const Family family = family_of(item);
    const auto bytes =
        address_bytes(item.content, item.ipv6).value_or(std::array<std::uint8_t, 16>{});
    std::string text;
    for (std::size_t i = 0; i < family.groups; ++i) {
        text.append(i > 0 ? 1 : 0, family.separator);
        text += family.spell(item.ipv6 ? bytes.at(2 * i) * 256 + bytes.at(2 * i + 1) : bytes.at(i),
                             true);
    }
    return text;
}

std::string number_text(const Item& item, int number) {
    return item.least < 0 ? fmt::format("{:+}", number) : std::to_string(number);
}

} // namespace

void check_address(const std::string& text, bool ipv6) {
    if (!address_bytes(text, ipv6))
        throw Error(ErrorCode::invalid, "{} is no IPv{} address", quote(text), ipv6 ? 6 : 4);
}

// There is always one cell more than the longest value, and it takes no character.
Editor::Editor(const Item& item) {
    std::size_t longest = item.most;
    if (item.kind == Kind::number) {
        cells_ = decode_utf8(number_text(item, item.value));
        longest = std::max({cells_.size(), number_text(item, item.least).size(),
                            number_text(item, item.most).size()});
    } else if (item.kind == Kind::address) {
        cells_ = decode_utf8(padded_address(item));
        longest = cells_.size();
    } else {
        cells_ = decode_utf8(item.content).substr(0, longest);
        std::erase_if(cells_, [](char32_t character) { return character < U' '; });
    }
    cells_.resize(longest + 1, empty);
}

Editor::Outcome Editor::press(const Item& item, Key key, char32_t typed, const Keypad& keypad) {
    complaint_.clear();
    if (key == Key::enter)
        return enter(item, keypad);
    if (key == Key::escape && cursor_ == 0)
        return Outcome::left;
    if (key == Key::escape)
        *this = Editor(item);
    else if (key == Key::up || key == Key::down)
        cycle(item, key == Key::up ? 1 : -1, keypad);
    else if (key == Key::left || key == Key::right)
        move(item, key == Key::right ? 1 : -1, keypad);
    else
        type(item, typed, keypad);
    return Outcome::goes_on;
}

std::u32string Editor::cells() const {
    return cells_.substr(0, std::max(cursor_ + 1, std::min(cells_.find(empty), cells_.find(back))));
}

Editor::Outcome Editor::enter(const Item& item, const Keypad& keypad) {
    if (cells_[cursor_] == back && (cursor_ == 0 || item.kind == Kind::address))
        return Outcome::left;
    if (cells_[cursor_] == back) {
        move(item, -1, keypad);
        return Outcome::goes_on;
    }
    const bool at_last_digit =
        item.kind == Kind::address && keypad.escape && cursor_ + 2 == cells_.size();
    if (keypad.right || cells_[cursor_] == empty || at_last_digit)
        return confirm(item);
    move(item, 1, keypad);
    return Outcome::goes_on;
}

Editor::Outcome Editor::confirm(const Item& item) {
    const std::u32string entered = cells_.substr(0, cells_.find(empty));
    value_ = encode_utf8(entered);
    if (item.kind == Kind::address) {
        const Family family = family_of(item);
        value_.clear();
        for (std::size_t i = 0; i < family.groups; ++i) {
            value_.append(i > 0 ? 1 : 0, family.separator);
            value_ += family.spell(family.read(cells_, i), false);
            if (family.read(cells_, i) > family.most)
                complaint_ = fmt::format("! 0..{}", family.most);
        }
    } else if (item.kind == Kind::number) {
        std::int64_t number = 0;
        const char* first = value_.data() + (value_.starts_with('+') ? 1 : 0);
        const auto parsed = std::from_chars(first, value_.data() + value_.size(), number);
        value_ = std::to_string(number);
        if (parsed.ec != std::errc() || number < item.least || number > item.most)
            complaint_ = fmt::format("! {}..{}", item.least, item.most);
    } else if (std::ssize(entered) < item.least) {
        complaint_ = fmt::format("! {}/{}", entered.size(), item.least);
        return Outcome::goes_on;
    }
    if (complaint_.empty())
        return Outcome::confirmed;
    cursor_ = 0;
    return Outcome::goes_on;
}

std::u32string Editor::cycle_here(const Item& item, const Keypad& keypad) const {
    const bool is_sign = item.kind == Kind::number && item.least < 0 && cursor_ == 0;
    std::u32string all(is_sign ? 0 : 1, empty);
    if (is_sign)
        all = U"+-";
    else if (cursor_ + 1 < cells_.size())
        all += item.kind == Kind::number ? U"0123456789" : item.alphabet;
    return all.append(keypad.escape ? 0 : 1, back);
}

void Editor::cycle(const Item& item, int direction, const Keypad& keypad) {
    if (item.kind == Kind::address && cursor_ + 1 < cells_.size())
        return count_group(item, direction);
    const std::u32string all = cycle_here(item, keypad);
    const std::size_t place = all.find(cells_[cursor_]);
    cells_[cursor_] = all[((place == all.npos ? 0 : place) + all.size() + direction) % all.size()];
}

/// A digit carries into the others of its group, so that every address on the way is valid.
void Editor::count_group(const Item& item, int direction) {
    const Family family = family_of(item);
    const std::size_t group = cursor_ / (family.digits + 1);
    for (std::size_t place = cursor_ % (family.digits + 1) + 1; place < family.digits; ++place)
        direction *= family.base;
    const int sum = family.read(cells_, group) + direction;
    const int wrapped = sum < 0 ? family.most : sum > family.most ? 0 : sum;
    cells_.replace(group * (family.digits + 1), family.digits,
                   decode_utf8(family.spell(wrapped, true)));
}

void Editor::move(const Item& item, int direction, const Keypad& keypad) {
    if (cells_[cursor_] == back)
        cells_[cursor_] = cycle_here(item, keypad).front();
    const bool is_address = item.kind == Kind::address;
    const bool at_end =
        cells_[cursor_] == empty || (is_address && keypad.escape && cursor_ + 2 == cells_.size());
    if (direction < 0 ? cursor_ == 0 : at_end)
        return;
    cursor_ += direction;
    if (is_address && cells_[cursor_] == static_cast<char32_t>(family_of(item).separator))
        cursor_ += direction;
}

void Editor::type(const Item& item, char32_t typed, const Keypad& keypad) {
    const std::u32string allowed = item.kind == Kind::address
                                       ? decode_utf8(family_of(item).alphabet)
                                       : cycle_here(item, keypad);
    if (typed < U' ' || cursor_ + 1 == cells_.size() || allowed.find(typed) == allowed.npos)
        return;
    cells_[cursor_] = typed;
    move(item, 1, keypad);
}

} // namespace hd44780::menu
