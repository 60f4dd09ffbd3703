#pragma once

#include <string_view>

namespace hd44780::client {

/// One line on standard error, after the program's name.
void warn(std::string_view message);

/// Throws if standard output cannot be written.
void flush_output();

} // namespace hd44780::client
