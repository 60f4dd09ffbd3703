#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

namespace hd44780::client {

/// Starts a program with no shell and no input. It leads a process group of its own, so Ctrl-C does
/// not reach it, and it has no signal blocked.
pid_t spawn(std::vector<std::string> command, int output, int errors);

} // namespace hd44780::client
