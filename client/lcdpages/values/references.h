#pragma once

#include "lcdpages/values/definition.h"
#include "lcdpages/values/template.h"
#include "settings/section.h"

/// Where the file names a value. Each function adds the fields and the built-in values that it
/// meets to `definitions`, and throws ErrorCode::config, with the line of its Setting, for a name
/// that nothing has. The file's own values and their fields come before the built-in ones.
namespace hd44780::pages {

/// Written cpu, or ${cpu}.
std::string value_name_in(const Setting& setting);

/// Null, in the place of an error, for a name that nothing has.
Definition* find_value(const Setting& place, const std::string& name, Definitions& definitions);
Definition& define_value(const Setting& place, const std::string& name, Definitions& definitions);

/// For a page or an alert.
void use_value(const Setting& place, const std::string& name, Definitions& definitions);
/// Refuses a value that is only text.
Source::Type use_number(const Setting& place, const std::string& name, Definitions& definitions);

Template read_template(const Setting& place, const std::string& text, Definitions& definitions);

/// A number, perhaps with a unit, read as a reading is. Nothing, if the text is not just one.
std::optional<Quantity> quantity_in(const Setting& setting);

} // namespace hd44780::pages
