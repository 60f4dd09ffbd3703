#pragma once

#include <string_view>
#include <vector>

/// The daemon's log, on standard error. Safe from any thread. Each message stays one line,
/// whatever it holds.
namespace hd44780::log {

/// From the most talkative.
const std::vector<std::string_view>& level_names();
void start(std::size_t level);

void debug(std::string_view message);
void info(std::string_view message);
void warning(std::string_view message);
void error(std::string_view message);

} // namespace hd44780::log
