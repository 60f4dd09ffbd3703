#include "lcdpages/file/keys.h"

#include "base/strings.h"
#include "base/values.h"

namespace hd44780::pages {

std::vector<Setting> one_or_many(const std::optional<Setting>& setting) {
    if (!setting)
        return {};
    if (setting->is_list())
        return setting->items();
    return {*setting};
}

Duration duration_of(const Section& section, std::string_view key, DurationRule rule) {
    const auto setting = section.find(key);
    if (!setting)
        return rule.usual;
    const Duration duration = setting->duration();
    if (duration < rule.least)
        setting->fail(fmt::format("must be at least {:g} s", in_seconds(rule.least)));
    return duration;
}

std::string required_text_in(const Setting& setting) {
    std::string text = setting.text();
    if (trim(text).empty() || text.find('\0') != std::string::npos)
        setting.fail("is empty, or has a zero byte");
    return text;
}

Duration timeout_of(const Section& section) {
    return duration_of(section, "timeout", {.usual = usual_command_timeout, .least = 50ms});
}

int light_level_in(const Setting& setting) {
    const std::string word = lowercase(trim(setting.text()));
    if (word == "off" || word == "false")
        return 0;
    if (word == "on" || word == "true")
        return 100;
    return setting.percentage();
}

Colour colour_in(const Setting& setting) {
    return setting.parse([&] { return Colour::parse(trim(setting.text())); });
}

std::size_t index_of_key(const Setting& setting, const std::vector<std::string_view>& keys) {
    return parse_choice("", setting.name(), keys);
}

void forbid(const Section& section, const std::vector<std::string_view>& keys,
            std::string_view thing) {
    for (const std::string_view key : keys) {
        if (const auto setting = section.find(key))
            setting->fail(fmt::format("does not apply to {}", thing));
    }
}

} // namespace hd44780::pages
