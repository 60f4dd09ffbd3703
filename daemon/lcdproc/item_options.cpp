#include "lcdproc/item_options.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/strings.h"
#include "base/utf8.h"
#include "base/values.h"
#include "content/menu/editor.h"

#include <algorithm>
#include <array>
#include <limits>

namespace hd44780::lcdproc {
namespace {

using menu::Item;
using menu::Kind;

constexpr std::u32string_view capitals = U"ABCDEFGHIJKLMNOPQRSTUVWXYZ";
constexpr std::u32string_view small_letters = U"abcdefghijklmnopqrstuvwxyz";
constexpr std::u32string_view numerals = U"0123456789";

bool parse_truth(std::string_view name, std::string_view value) {
    return parse_choice(name, value, {"false", "true"}) == 1;
}

/// The alphabet is the capitals, the small letters and the digits that are allowed, then the rest.
bool set_alphabet(Item& item, std::string_view name, const std::string& text) {
    struct Group {
        std::string_view option;
        std::u32string_view characters;
    };
    constexpr std::array<Group, 3> groups{
        {{"allow_caps", capitals}, {"allow_noncaps", small_letters}, {"allow_numbers", numerals}}};
    const bool sets_extra = name == "allowed_extra";
    if (!sets_extra && std::ranges::count(groups, name, &Group::option) == 0)
        return false;
    std::u32string extra = item.alphabet;
    std::u32string alphabet;
    for (const Group& group : groups) {
        bool allowed = extra.starts_with(group.characters);
        if (allowed)
            extra.erase(0, group.characters.size());
        if (name == group.option)
            allowed = parse_truth(name, text);
        if (allowed)
            alphabet += group.characters;
    }
    if (sets_extra)
        extra = decode_utf8(text);
    for (const char32_t character : extra) {
        if (character >= U' ' && alphabet.find(character) == alphabet.npos)
            alphabet += character;
    }
    item.alphabet = std::move(alphabet);
    return true;
}

int parse_any_integer(std::string_view name, std::string_view text) {
    constexpr int largest = std::numeric_limits<int>::max();
    return parse_integer(name, text, -largest, largest);
}

bool set_number_option(Item& item, std::string_view name, const std::string& text) {
    const bool is_slider = item.kind == Kind::slider;
    if (name == "value")
        item.value = parse_any_integer(name, text);
    else if (name == "minvalue")
        item.least = parse_any_integer(name, text);
    else if (name == "maxvalue")
        item.most = parse_any_integer(name, text);
    else if (name == "stepsize" && is_slider)
        item.step = parse_any_integer(name, text);
    else if (name == "mintext" && is_slider)
        item.least_text = text;
    else if (name == "maxtext" && is_slider)
        item.most_text = text;
    else
        return false;
    return true;
}

/// Item::mask. A control character masks as a space.
char32_t mask_from(const std::string& text) {
    if (text.empty())
        return 0;
    return std::max(U' ', decode_utf8(text).front());
}

bool set_text_option(Item& item, std::string_view name, const std::string& text) {
    constexpr int longest_text = 256;
    if (name == "value")
        item.content = text;
    else if (name == "minlength")
        item.least = parse_integer(name, text, 0, longest_text);
    else if (name == "maxlength")
        item.most = parse_integer(name, text, 0, longest_text);
    else if (name == "password_char")
        item.mask = mask_from(text);
    else
        return set_alphabet(item, name, text);
    return true;
}

bool set_ring_option(Item& item, std::string_view name, const std::string& text) {
    if (name == "value") {
        item.value = parse_integer(name, text, 0, limits::menu_text_bytes);
    } else if (name == "strings") {
        const std::vector<std::string_view> strings = split(text, '\t');
        item.choices.assign(strings.begin(), strings.end());
    } else {
        return false;
    }
    return true;
}

bool set_checkbox_option(Item& item, std::string_view name, const std::string& text) {
    if (name == "value") {
        item.value = static_cast<int>(parse_choice(name, text, {"off", "on", "gray"}));
    } else if (name == "allow_gray") {
        const bool allows_gray = parse_truth(name, text);
        item.choices = {"off", "on"};
        if (allows_gray)
            item.choices.emplace_back("gray");
    } else {
        return false;
    }
    return true;
}

bool set_action_option(Item& item, std::string_view name, const std::string& text) {
    constexpr std::array targets{menu::target::stay, menu::target::close, menu::target::quit};
    if (name != "menu_result")
        return false;
    item.next = targets.at(parse_choice(name, text, {"none", "close", "quit"}));
    return true;
}

bool set_address_option(Item& item, std::string_view name, const std::string& text) {
    if (name == "v6")
        item.ipv6 = parse_truth(name, text);
    else if (name == "value")
        item.content = text;
    else
        return false;
    return true;
}

/// Whether the item's kind has that option.
bool set_own_option(Item& item, std::string_view name, const std::string& text) {
    switch (item.kind) {
    case Kind::action:
        return set_action_option(item, name, text);
    case Kind::checkbox:
        return set_checkbox_option(item, name, text);
    case Kind::ring:
        return set_ring_option(item, name, text);
    case Kind::slider:
    case Kind::number:
        return set_number_option(item, name, text);
    case Kind::text:
        return set_text_option(item, name, text);
    case Kind::address:
        return set_address_option(item, name, text);
    default:
        return false;
    }
}

/// Whether the option's value is text for the screen, and so in the client's character set.
bool is_shown_text(const Item& item, std::string_view name) {
    if (name == "strings" || name.ends_with("text"))
        return true;
    return item.kind == Kind::text && (name == "value" || name == "allowed_extra");
}

} // namespace

Item new_item(std::string_view type) {
    // In the order of Kind.
    const std::size_t kind =
        parse_choice("the type", type,
                     {"menu", "action", "checkbox", "ring", "slider", "numeric", "alpha", "ip"});
    Item item{.kind = static_cast<Kind>(kind)};
    if (item.kind == Kind::checkbox)
        item.choices = {"off", "on"};
    if (item.kind == Kind::slider)
        item.value = 25;
    if (item.kind == Kind::address)
        item.content = "192.168.1.245";
    if (item.kind == Kind::text) {
        item.most = 10;
        item.alphabet.append(capitals).append(numerals).append(U"-./");
    }
    return item;
}

void set_item_option(Item& item, std::string_view name, const std::string& value,
                     const Charset& charset,
                     const std::function<menu::ItemId(const std::string&)>& find) {
    if (value.size() > limits::menu_text_bytes)
        throw Error(ErrorCode::limit, "the value of {} is longer than the limit of {} bytes",
                    quote(name), limits::menu_text_bytes);
    const std::string text = is_shown_text(item, name) ? charset.decode(value) : value;
    if (name == "text")
        item.text = text;
    else if (name == "is_hidden")
        item.hidden = parse_truth(name, text);
    else if (name == "prev")
        item.previous = find(text);
    else if (name == "next" && item.kind != Kind::list)
        item.next = find(text);
    else if (!set_own_option(item, name, text))
        throw Error(ErrorCode::syntax, "Option not valid for menuitem type: {}", quote(name));
}

} // namespace hd44780::lcdproc
