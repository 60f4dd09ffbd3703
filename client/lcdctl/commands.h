#pragma once

#include "common/link.h"
#include "protocol/request.h"

namespace hd44780::client {

/// What the user typed. The request's verb is the command's own syntax.
struct Invocation {
    Target target;
    Request request;
    bool has_text = false; ///< As opposed to an empty one.

    bool flag(std::string_view name) const;
    /// The request for the daemon, without the flags that only lcdctl has.
    Request for_daemon() const;
};

/// A failure that the command has explained itself. It only sets the exit status.
struct AlreadyReported : Error {
    explicit AlreadyReported(ErrorCode reason) : Error(reason, "") {}
};

struct Command {
    Verb syntax;
    void (*run)(const Invocation&) = nullptr;
};

/// In the order that help lists them.
const std::vector<Command>& commands();

// changes.cpp
/// Standard input as UTF-8. `limit` is in characters.
std::string read_input(std::size_t limit);
void send_change(const Invocation& invocation);
void send_batch(const Invocation& invocation);
void send_sync(const Invocation& invocation);
// follow.cpp
/// write, bar, big or graph, with its value from standard input.
void follow_input(const Invocation& invocation);
// doctor.cpp
void run_doctor(const Invocation& invocation);
// keys.cpp
void print_keys(const Invocation& invocation);
void press_keys(const Invocation& invocation);
void run_menu(const Invocation& invocation);
void run_ask(const Invocation& invocation);
// screen.cpp
void show_screen(const Invocation& invocation);
void watch_screen(const Invocation& invocation);
// setup/setup.cpp
void run_setup(const Invocation& invocation);
// status.cpp
void show_status(const Invocation& invocation);
void list_layers(const Invocation& invocation);
void list_remarks(const Invocation& invocation);
void list_glyphs(const Invocation& invocation);
// tail.cpp
void tail_input(const Invocation& invocation);
// test_pattern.cpp
void show_test_pattern(const Invocation& invocation);

} // namespace hd44780::client
