#pragma once

#include "lcdpages/values/failure.h"

/// A program's error output may repeat its command, with a password in it. So the log gets only the
/// usual phrases that are found there.
namespace hd44780::pages {

/// `summary` is a cause, such as "it ended with status 1".
Failure failure_of_program(const std::string& summary, std::string_view errors);

/// For a program that goes on, or succeeds. Nothing, unless something was forbidden to it.
Failure refusal_in(std::string_view errors);

} // namespace hd44780::pages
