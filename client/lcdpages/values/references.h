#pragma once

#include "lcdpages/values/source.h"
#include "lcdpages/values/template.h"
#include "settings/section.h"

/// Where the file names a value. Each function adds the built-in values that it meets to `sources`,
/// and throws ErrorCode::config, with the line of its Setting, for a name that nothing has.
namespace hd44780::pages {

/// Written cpu, or ${cpu}.
std::string value_name_in(const Setting& setting);

Source::Type use_value(const Setting& place, const std::string& name, Sources& sources);

/// Refuses a value that is only text.
Source::Type use_number(const Setting& place, const std::string& name, Sources& sources);

Template read_template(const Setting& place, const std::string& text, Sources& sources);

} // namespace hd44780::pages
