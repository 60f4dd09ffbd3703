#pragma once

#include <toml++/toml.h>

namespace hd44780 {

/// Joins two parts of the file at `path`. Sections of one name become one, and a list of
/// [[sections]] goes on. Any other key that is in both throws ErrorCode::config.
void merge_toml(toml::table& earlier, toml::table&& later, const std::string& path);

} // namespace hd44780
