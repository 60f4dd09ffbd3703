#pragma once

#include "lcdpages/conditions/condition.h"
#include "lcdpages/values/definition.h"
#include "settings/section.h"

/// These add the values that they use to `definitions`, and throw ErrorCode::config.
namespace hd44780::pages {

std::vector<std::string_view> condition_keys();

/// Reads those keys of `table`. With `needs_no_test`, it may have none, and passes every reading.
Condition read_condition(const Setting& table, const Section& section, Definitions& definitions,
                         bool needs_no_test = false);

/// The key `when`: a table, a value's name, or a list of those.
Conditions read_when(const Setting& when, Definitions& definitions);

} // namespace hd44780::pages
