#pragma once

#include "lcdpages/values/limits.h"
#include "lcdpages/values/program.h"
#include "lcdpages/values/source.h"

namespace hd44780::pages {

/// Makes a reading of all that a program printed, or throws why there is none.
using Interpret = std::function<Reading(const std::string& output, const ProgramEnd& ended)>;

/// Runs a program to its end for each reading. It fails if it takes too long, or prints too much.
Source read_by_program(const std::vector<std::string>& command, Duration timeout,
                       const Interpret& interpret, Source::Traits traits,
                       std::size_t most_bytes = most_text_bytes);

} // namespace hd44780::pages
