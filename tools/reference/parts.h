#pragma once

#include <ostream>

/// The parts of the reference files that come from tables. Each writes whole lines.
namespace hd44780::reference {

// completion.cpp
void write_completion_tables(std::ostream& out);

// introspection.cpp
void write_bus_members(std::ostream& out);

// man_pages.cpp
void write_lcdctl_commands(std::ostream& out);
void write_lcdctl_options(std::ostream& out);
void write_daemon_options(std::ostream& out);
void write_lcdpages_options(std::ostream& out);

} // namespace hd44780::reference
