#include "config/outline.h"

#include "base/strings.h"
#include "hardware/i2c/boards.h"

namespace hd44780 {
namespace {

std::string spell_scalar(const Setting& value) {
    std::string text = value.text();
    const bool is_number = !text.empty() && text.find_first_not_of("0123456789") == text.npos;
    if (is_number || text == "true" || text == "false")
        return text;
    return quote(text);
}

// NOLINTNEXTLINE(misc-no-recursion): the reader has refused anything deeper than one table.
std::string spell_value(const Setting& value) {
    std::string items;
    if (value.is_table()) {
        for (const Setting& member : value.members())
            items += fmt::format("{}{} = {}", items.empty() ? "" : ", ", printable(member.name()),
                                 spell_value(member));
        return "{ " + items + " }";
    }
    if (!value.is_list())
        return spell_scalar(value);
    for (const Setting& item : value.items()) {
        if (!items.empty())
            items += ", ";
        items += spell_scalar(item);
    }
    return '[' + items + ']';
}

} // namespace

std::string outline_of(const Setting& file) {
    std::string outline;
    for (const Setting& section : file.members()) {
        if (lowercase(section.name()) == "glyphs")
            continue;
        outline += fmt::format("[{}]\n", section.name());
        for (const Setting& setting : section.members()) {
            const std::string key = lowercase(setting.name());
            if (key == "greeting" || key == "goodbye" || key == "listen")
                continue;
            if (key == "address" && lowercase(section.name()) != "keys")
                outline += fmt::format("address = {:#04x}\n", parse_i2c_address(setting.text()));
            else
                outline += fmt::format("{} = {}\n", key, spell_value(setting));
        }
    }
    return outline;
}

} // namespace hd44780
