#pragma once

#include "lcdctl/commands.h"

namespace hd44780::client {

/// Empty after --help or --version. Bad usage throws ErrorCode::syntax.
std::optional<Invocation> parse_command_line(const std::vector<std::string>& words);

} // namespace hd44780::client
