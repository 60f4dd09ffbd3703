#include "lcdproc/item_options.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/strings.h"
#include "base/utf8.h"
#include "base/values.h"
#include "content/menu/editor.h"

#include <algorithm>
#include <array>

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
    constexpr std::array<std::string_view, 4> names{"allow_caps", "allow_noncaps", "allow_numbers",
                                                    "allowed_extra"};
    constexpr std::array groups{capitals, small_letters, numerals};
    if (std::ranges::count(names, name) == 0)
        return false;
    std::u32string rest = item.alphabet;
    std::u32string made;
    for (std::size_t i = 0; i < groups.size(); ++i) {
        const bool had = rest.starts_with(groups[i]);
        rest.erase(0, had ? groups[i].size() : 0);
        if (name == names[i] ? parse_truth(name, text) : had)
            made += groups[i];
    }
    for (const char32_t character : name == names.back() ? decode_utf8(text) : rest) {
        if (character >= U' ' && made.find(character) == made.npos)
            made += character;
    }
    item.alphabet = std::move(made);
    return true;
}

bool set_number_option(Item& item, std::string_view name, const std::string& text) {
    constexpr int huge = 2'147'483'647;
    const bool slides = item.kind == Kind::slider;
    int* number = name == "value"                ? &item.value
                  : name == "minvalue"           ? &item.least
                  : name == "maxvalue"           ? &item.most
                  : name == "stepsize" && slides ? &item.step
                                                 : nullptr;
    if (number != nullptr)
        *number = parse_integer(name, text, -huge, huge);
    else if (slides && (name == "mintext" || name == "maxtext"))
        (name == "mintext" ? item.least_text : item.most_text) = text;
    else
        return false;
    return true;
}

bool set_text_option(Item& item, std::string_view name, const std::string& text) {
    if (name == "value")
        item.content = text;
    else if (name == "minlength" || name == "maxlength")
        (name == "minlength" ? item.least : item.most) = parse_integer(name, text, 0, 256);
    else if (name == "password_char")
        item.mask = text.empty() ? 0 : std::max(U' ', decode_utf8(text).front());
    else
        return set_alphabet(item, name, text);
    return true;
}

bool set_cycling_option(Item& item, std::string_view name, const std::string& text) {
    const bool is_ring = item.kind == Kind::ring;
    if (name == "value") {
        item.value = is_ring ? parse_integer(name, text, 0, limits::menu_text_bytes)
                             : static_cast<int>(parse_choice(name, text, {"off", "on", "gray"}));
    } else if (name == "strings" && is_ring) {
        const std::vector<std::string_view> strings = split(text, '\t');
        item.choices.assign(strings.begin(), strings.end());
    } else if (name == "allow_gray" && !is_ring) {
        item.choices.resize(parse_truth(name, text) ? 3 : 2, "gray");
    } else {
        return false;
    }
    return true;
}

/// Whether the item's kind has that option.
bool set_own_option(Item& item, std::string_view name, const std::string& text) {
    if (item.kind == Kind::checkbox || item.kind == Kind::ring)
        return set_cycling_option(item, name, text);
    if (item.kind == Kind::slider || item.kind == Kind::number)
        return set_number_option(item, name, text);
    if (item.kind == Kind::text)
        return set_text_option(item, name, text);
    if (item.kind == Kind::action && name == "menu_result")
        item.next = menu::target::stay + parse_choice(name, text, {"none", "close", "quit"});
    else if (item.kind == Kind::address && name == "v6")
        item.ipv6 = parse_truth(name, text);
    else if (item.kind == Kind::address && name == "value")
        item.content = text;
    else
        return false;
    return true;
}

} // namespace

Item new_item(std::string_view type) {
    Item item{static_cast<Kind>(
        parse_choice("the type", type,
                     {"menu", "action", "checkbox", "ring", "slider", "numeric", "alpha", "ip"}))};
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
    if (name == "text")
        item.text = charset.decode(value);
    else if (name == "is_hidden")
        item.hidden = parse_truth(name, value);
    else if (name == "prev" || (name == "next" && item.kind != Kind::list))
        (name == "prev" ? item.previous : item.next) = find(value);
    else if (const bool is_prose =
                 name == "strings" || name.ends_with("text") ||
                 (item.kind == Kind::text && (name == "value" || name == "allowed_extra"));
             !set_own_option(item, name, is_prose ? charset.decode(value) : value))
        throw Error(ErrorCode::syntax, "Option not valid for menuitem type: {}", quote(name));
}

} // namespace hd44780::lcdproc
