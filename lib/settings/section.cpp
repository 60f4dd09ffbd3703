#include "settings/section.h"

#include "base/limits.h"
#include "base/strings.h"
#include "base/values.h"

#include <algorithm>

namespace hd44780 {
namespace {

bool has_word(std::string_view words, std::string_view word) {
    return std::ranges::count(split(words, ' '), word) > 0;
}

[[noreturn]] void refuse_unknown(const Setting& member, const std::string& key,
                                 const std::vector<std::string_view>& known) {
    for (const auto& [word, advice] : member.file().advice) {
        if (word == key)
            member.fail(advice);
    }
    std::string_view meant = key;
    for (const auto& [real_key, synonyms] : member.file().synonyms) {
        if (std::ranges::count(known, real_key) > 0 && has_word(synonyms, key)) {
            meant = real_key;
            break;
        }
    }
    for (const auto& [heading, keys] : member.file().headings) {
        if (has_word(keys, key) && meant == key)
            member.fail(fmt::format("belongs under {}; is that line missing, or still a comment?",
                                    heading));
    }
    const bool at_top_level = member.key() == member.name();
    if (at_top_level)
        member.fail("unknown section, or a key outside any" + suggestion(meant, known));
    member.fail("unknown key" + suggestion(meant, known));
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
    if (const auto* value = node_->as_time())
        return fmt::format("{:02}:{:02}", value->get().hour, value->get().minute);
    fail("must be a number, a text in quotes, true or false");
}

int Setting::integer(int least, int most) const {
    return parse([&] { return parse_integer("the value", trim(text()), least, most); });
}

double Setting::number(double least, double most) const {
    return parse([&] { return parse_number("the value", trim(text()), least, most); });
}

Duration Setting::duration() const {
    return parse([&] { return parse_duration("the value", trim(text())); });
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
    for (const toml::node& node : *array) {
        Setting& item = items.emplace_back(*this);
        item.node_ = &node;
    }
    return items;
}

std::vector<Setting> Setting::members() const {
    const toml::table* table = node_->as_table();
    if (table == nullptr)
        fail(fmt::format("must be a section, headed [{}]", printable(key_)));
    std::vector<Setting> members;
    for (const auto& [name, node] : *table) {
        Setting& member = members.emplace_back(*this);
        member.node_ = &node;
        member.name_ = name.str();
        if (!key_.empty())
            member.key_ += '.';
        member.key_ += member.name_;
    }
    return members;
}

std::string Setting::fingerprint() const {
    std::string print;
    std::vector<Setting> waiting{*this};
    while (!waiting.empty()) {
        const Setting setting = std::move(waiting.back());
        waiting.pop_back();
        std::vector<Setting> inner;
        std::string own;
        if (setting.is_table())
            inner = setting.members();
        else if (setting.is_list())
            inner = setting.items();
        else
            own = setting.text();
        print += fmt::format("{}/{}/{}:{}", setting.name(), inner.size(), own.size(), own);
        waiting.insert(waiting.end(), inner.begin(), inner.end());
    }
    return print;
}

std::string Setting::complaint(std::string_view cause) const {
    const unsigned line = std::max<unsigned>(1, node_->source().begin.line);
    std::string place = fmt::format("{}:{}", printable(file_->path), line);
    if (!key_.empty())
        place += ": " + printable(key_);
    return fmt::format("{}: {}", place, cause);
}

void Setting::fail(std::string_view cause) const {
    throw Error(ErrorCode::config, "{}", complaint(cause));
}

Section::Section(const Setting& table, const std::vector<std::string_view>& known) : table_(table) {
    for (const Setting& member : table.members()) {
        const std::string key = lowercase(member.name());
        if (std::ranges::count(known, key) == 0)
            refuse_unknown(member, key, known);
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
        if (!setting)
            continue;
        if (found)
            setting->fail(fmt::format("only one of {} may be given; remove this or {}",
                                      alternatives(keys), found->key()));
        found = setting;
    }
    return found;
}

Setting Section::require(std::string_view key, std::string_view purpose) const {
    if (auto setting = find(key))
        return *setting;
    table_.fail(fmt::format("the key {} is missing: {}", key, purpose));
}

} // namespace hd44780
