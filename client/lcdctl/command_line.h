#pragma once

#include "lcdctl/commands.h"

namespace hd44780::client {

struct CommandLine {
    const Command& command;
    Invocation invocation;
};

/// Empty after --help or --version. Bad usage throws ErrorCode::syntax.
std::optional<CommandLine> parse_command_line(const std::vector<std::string>& words);

} // namespace hd44780::client
