#pragma once

#include "lcdpages/values/source.h"
#include "settings/section.h"

namespace hd44780::pages {

/// A kind of source that a user can define under [values.NAME]. Each is a file in kinds/.
struct SourceKind {
    /// The key that chooses this kind, as in `command = "date"`.
    std::string_view key;
    /// Follows "does not apply to".
    std::string_view description;
    /// The further keys that it takes, parted by spaces. LineFormat's go without saying.
    std::string_view own_keys;
    /// Reads those keys. `what` is the text of `key`, which is not blank.
    Source (*parse)(const std::string& what, const Section& section) = nullptr;
};

/// Reads one [values.NAME]. Throws ErrorCode::config.
Source read_source(const Setting& table);

/// The key `every`.
Duration interval_of(const Section& section);

/// The key `expires`: how long a source may go unwritten. Nothing for ever.
std::optional<Duration> expiry_of(const Section& section);

/// Why a source has no reading after that time.
Error expired(Duration expiry);

} // namespace hd44780::pages
