#pragma once

#include "screen/light.h"
#include "settings/section.h"

/// Ways to read a key that several parts of the file share. All throw ErrorCode::config.
namespace hd44780::pages {

/// The items of a list, such as the tables headed [[NAME]]; or else the setting itself, if any.
std::vector<Setting> one_or_many(const std::optional<Setting>& setting);

struct DurationRule {
    Duration usual{}; ///< If the key is not given.
    Duration least{};
};

Duration duration_of(const Section& section, std::string_view key, DurationRule rule);

/// Such as a command or a path. It refuses one that is blank, or has a zero byte.
std::string required_text_in(const Setting& setting);

constexpr Duration usual_command_timeout = 10s;
/// How long the section's command may run.
Duration timeout_of(const Section& section);

/// A percentage, on or off.
int light_level_in(const Setting& setting);

Colour colour_in(const Setting& setting);

/// Which of `keys` a setting from Section::one_of() is, whatever its letter case.
std::size_t index_of_key(const Setting& setting, const std::vector<std::string_view>& keys);

/// Refuses those of `keys` that are given, as not applying to `thing`.
void forbid(const Section& section, const std::vector<std::string_view>& keys,
            std::string_view thing);

} // namespace hd44780::pages
