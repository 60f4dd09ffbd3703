#pragma once

#include "base/error.h"

namespace hd44780 {

/// "error CODE message", without the line end.
std::string format_error(const Error& error);

/// What follows "ok" or "event" in a line from the daemon. An "error" line is thrown.
std::string_view parse_reply(std::string_view line);

} // namespace hd44780
