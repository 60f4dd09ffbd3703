#pragma once

#include <string>
#include <string_view>

namespace hd44780 {

/// TOML 1.0 wants a { table } on one line, with no comma at its end. This puts it so, and adds as
/// many empty lines after it, so that all else keeps its line number. Valid TOML stays as it is.
std::string join_inline_tables(std::string_view text);

} // namespace hd44780
