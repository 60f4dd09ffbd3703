#pragma once

#include "settings/section.h"

/// Ways to read a key that several parts of the file share. All throw ErrorCode::config.
namespace hd44780::pages {

/// Those headed [[NAME]], or the one headed [NAME].
std::vector<Setting> tables_of(const std::optional<Setting>& setting);

struct DurationRule {
    Duration usual{}; ///< If the key is not given.
    Duration least{};
};

Duration duration_of(const Section& section, std::string_view key, DurationRule rule);

/// The first of `choices`, if the key is not given.
std::string_view choice_of(const Section& section, std::string_view key,
                           const std::vector<std::string_view>& choices);

/// Which of `keys` a setting from Section::one_of() is, whatever its letter case.
std::size_t index_of_key(const Setting& setting, const std::vector<std::string_view>& keys);

/// Refuses those of `keys` that are given, as not applying to `thing`.
void forbid(const Section& section, const std::vector<std::string_view>& keys,
            std::string_view thing);

} // namespace hd44780::pages
