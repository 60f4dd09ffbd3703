#pragma once

#include "runtime/child.h"

#include <string>
#include <string_view>

/// The programs and units that lcdctl starts.
namespace hd44780::client {

/// The daemon that was built or installed with this program. It may not be on a user's PATH.
std::string daemon_program();

/// The same for lcdpages.
std::string pages_program();

bool systemd_runs();

/// "PROGRAM", or "PROGRAM@INSTANCE".
std::string unit_of(std::string_view instance, std::string_view program = "hd44780d");

using Outcome = Child::Outcome;

} // namespace hd44780::client
