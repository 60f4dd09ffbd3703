#pragma once

#include <string_view>
#include <vector>

/// The program's log, on standard error. Safe from any thread. Each message stays one line,
/// whatever it holds.
namespace hd44780::log {

/// From the most talkative.
const std::vector<std::string_view>& level_names();
void set_level(std::size_t level);
/// Whether standard error leads to systemd's journal.
bool writes_to_journal();
/// The daemon's log: each line tells its level, to the journal as a priority.
void start(std::size_t level);
/// A client's log: each line is "PROGRAM: message", and all have the journal's usual priority.
void start_plain(std::string_view program);

/// Whether debug() writes anything. Ask before composing a message on a busy path.
bool debug_enabled();
/// While masked text is entered, nothing is logged at the debug level. Even the number and the
/// times of keys, requests and paints would give the text away.
void pause_debug(bool is_masked);

void debug(std::string_view message);
void info(std::string_view message);
void warning(std::string_view message);
void error(std::string_view message);

} // namespace hd44780::log
