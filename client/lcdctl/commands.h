#pragma once

#include "common/link.h"
#include "protocol/request.h"

namespace hd44780::client {

/// What the user typed. The request's verb is the command's own syntax.
struct Invocation {
    Target target;
    Request request;
    bool has_text = false; ///< As opposed to an empty one.

    bool flag(std::string_view name) const { return request.is_on(name); }
    /// The request for the daemon, without the flags that only lcdctl has.
    Request for_daemon() const;
};

/// A failure that the command has explained itself. It only sets the exit status.
struct AlreadyReported : Error {
    explicit AlreadyReported(ErrorCode reason) : Error(reason, "") {}
};

/// Calls the command's handler.
void run_command(const Invocation& invocation);

// The handlers, by their files.

// commands/changes.cpp
void send_change(const Invocation& invocation);
void send_batch(const Invocation& invocation);
void set_value(const Invocation& invocation);
// commands/doctor.cpp
void run_doctor(const Invocation& invocation);
// commands/follow.cpp
/// A command that draws at a row, with its value from standard input.
void follow_input(const Invocation& invocation);
// commands/keys.cpp
void print_keys(const Invocation& invocation);
// commands/questions.cpp
void run_menu(const Invocation& invocation);
void run_ask(const Invocation& invocation);
// commands/screen.cpp
void show_screen(const Invocation& invocation);
void watch_screen(const Invocation& invocation);
// commands/status.cpp
void show_status(const Invocation& invocation);
void list_layers(const Invocation& invocation);
void list_remarks(const Invocation& invocation);
void list_glyphs(const Invocation& invocation);
void list_values(const Invocation& invocation);
// commands/tail.cpp
void tail_input(const Invocation& invocation);
// commands/test_pattern.cpp
void show_test_pattern(const Invocation& invocation);
// setup/setup.cpp
void run_setup(const Invocation& invocation);

} // namespace hd44780::client
