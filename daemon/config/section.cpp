#include "config/section.h"

#include "base/limits.h"
#include "base/strings.h"
#include "base/values.h"

#include <algorithm>
#include <array>

namespace hd44780 {
namespace {

/// A known key that other drivers, or the module's own labels, would call `word`.
std::optional<std::string_view> key_meant_by(std::string_view word,
                                             const std::vector<std::string_view>& known) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 14> synonyms{{
        {"display", "lcd screen module panel hd44780 general"},
        {"gpio", "pins pin wiring parallel line"},
        {"i2c", "iic backpack pcf8574"},
        {"backlight", "light bl pin_bl pin_backlight led"},
        {"data", "d0 d1 d2 d3 d4 d5 d6 d7 db0 db1 db2 db3 db4 db5 db6 db7 pin_d4 pin_d5 pin_d6 "
                 "pin_d7 pins_data pins"},
        {"e", "en enable pin_e pin_en"},
        {"e2", "en2 pin_en2"},
        {"rs", "pin_rs"},
        {"rw", "r_w pin_rw"},
        {"size", "cols columns rows lines width height"},
        {"rom", "charmap charset"},
        {"bus", "device"},
        {"address", "port"},
        {"active_low", "invert inverted backlightinvert"},
    }};
    for (const auto& [key, others] : synonyms) {
        const auto words = split(others, ' ');
        if (std::ranges::count(known, key) > 0 && std::ranges::count(words, word) > 0)
            return key;
    }
    return std::nullopt;
}

} // namespace

std::string Setting::text() const {
    if (const auto* value = node_->as_string()) {
        if (value->get().size() > limits::line_bytes)
            fail(fmt::format("is longer than the limit of {} KiB", limits::line_bytes / 1024));
        return value->get();
    }
    if (const auto* value = node_->as_integer())
        return std::to_string(value->get());
    if (const auto* value = node_->as_floating_point())
        return fmt::format("{}", value->get());
    if (const auto* value = node_->as_boolean())
        return value->get() ? "true" : "false";
    fail("must be a number, a text in quotes, true or false");
}

int Setting::integer(int least, int most) const {
    return parse([&] { return parse_integer("the value", trim(text()), least, most); });
}

int Setting::percentage() const {
    const std::string given = text();
    return parse([&] {
        return parse_integer("the value", trim(given.substr(0, given.rfind('%'))), 0, 100);
    });
}

bool Setting::boolean() const {
    const std::string word = text();
    try {
        return parse_switch(key_, trim(word));
    } catch (const Error&) {
        fail(fmt::format("the value must be true or false, not {}", quote(word)));
    }
}

std::size_t Setting::choice(const std::vector<std::string_view>& choices) const {
    return parse([&] { return parse_choice("the value", trim(text()), choices); });
}

std::vector<Setting> Setting::items() const {
    const toml::array* array = node_->as_array();
    if (array == nullptr)
        fail("must be a list in square brackets");
    std::vector<Setting> items;
    for (const toml::node& item : *array)
        items.emplace_back(item, key_, path_);
    return items;
}

std::vector<Setting> Setting::members() const {
    const toml::table* table = node_->as_table();
    if (table == nullptr)
        fail(fmt::format("must be a section, headed [{}]", printable(key_)));
    std::vector<Setting> members;
    for (const auto& [name, node] : *table)
        members.emplace_back(node, (key_.empty() ? "" : key_ + '.') + std::string(name.str()),
                             path_);
    return members;
}

void Setting::fail(std::string_view cause) const {
    throw Error(ErrorCode::config, "{}:{}: {}{}{}", printable(path_),
                std::max<unsigned>(1, node_->source().begin.line), printable(key_),
                key_.empty() ? "" : ": ", cause);
}

Section::Section(const Setting& table, const std::vector<std::string_view>& known) : table_(table) {
    for (const Setting& member : table.members()) {
        const std::string key = lowercase(table.key().empty() ? member.key() : member.name());
        const bool is_known = std::ranges::find(known, key) != known.end();
        if (!is_known && (key == "rs" || key == "e" || key == "data"))
            member.fail("belongs under [gpio]; is that line missing, or still a comment?");
        if (!is_known)
            member.fail(fmt::format("unknown {}{}",
                                    table.key().empty() ? "section, or a key outside any" : "key",
                                    suggestion(key_meant_by(key, known).value_or(key), known)));
        if (find(key))
            member.fail("is given twice, in different letter case");
        members_.emplace_back(key, member);
    }
}

std::optional<Setting> Section::find(std::string_view key) const {
    for (const auto& [name, setting] : members_) {
        if (name == key)
            return setting;
    }
    return std::nullopt;
}

std::optional<Setting> Section::one_of(const std::vector<std::string_view>& keys) const {
    std::optional<Setting> found;
    for (const std::string_view key : keys) {
        const auto setting = find(key);
        if (setting && found)
            setting->fail(fmt::format("only one of {} may be given; remove this or {}",
                                      alternatives(keys), found->key()));
        found = setting ? setting : found;
    }
    return found;
}

Setting Section::require(std::string_view key, std::string_view purpose) const {
    if (auto setting = find(key))
        return *setting;
    table_.fail(fmt::format("the key {} is missing: {}", key, purpose));
}

} // namespace hd44780
