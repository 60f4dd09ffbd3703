#pragma once

#include "lcdpages/values/definition.h"
#include "settings/section.h"

namespace hd44780::pages {

/// One [values.NAME].
struct SourceSection {
    const std::string& name;
    const Setting& chosen; ///< The key that chose the kind. Its text is not blank.
    const Section& keys;
    const Shape& shape;

    /// The key `every`.
    Duration interval() const;
    /// The key `expires`: how long a reading lasts. Nothing for ever.
    std::optional<Duration> expiry() const;
    /// The limit on what a command prints or a file holds.
    std::size_t most_bytes() const;
};

/// A kind of source that a user can define under [values.NAME]. Each is a file in kinds/.
struct SourceKind {
    /// The key that chooses this kind, as in `command = "date"`.
    std::string_view key;
    /// Follows "does not apply to".
    std::string_view description;
    /// The further keys that it takes, parted by spaces. A Shape's go without saying.
    std::string_view own_keys;
    /// Reads those keys.
    Source (*parse)(const SourceSection& section) = nullptr;
};

/// Reads [values]. Throws ErrorCode::config.
Definitions read_definitions(const Setting& values);

} // namespace hd44780::pages
