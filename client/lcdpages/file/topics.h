#pragma once

#include "settings/section.h"

/// MQTT topics in the file. These throw ErrorCode::config.
namespace hd44780::pages {

/// One to publish to.
std::string topic_in(const Setting& setting);
/// One to listen to, where + stands for one level, and a last # for any number.
std::string topic_filter_in(const Setting& setting);

} // namespace hd44780::pages
