#pragma once

#include "base/clock.h"
#include "base/error.h"

#include <functional>
#include <optional>
#include <vector>

/// Questions on standard input and output. Ctrl-C, a hang-up or the input's end throws
/// ErrorCode::cancelled, so that destructors put things back.
namespace hd44780::client {

/// From here on, the signals that would end the process only make the functions below throw.
void catch_interruptions();
void stop_if_interrupted();

/// One wrapped paragraph.
void say(std::string_view text);
/// The same, and then a command on a line of its own, so that it can be copied whole.
void say_with_command(std::string_view text, std::string_view command);

/// Asks until `take` accepts the answer without throwing. An empty one stands for `usual`.
void ask(std::string_view question, std::string_view usual,
         const std::function<void(const std::string&)>& take);
bool confirm(std::string_view question, bool usual);
/// For something that a script which pipes its answers may not know of: the input's end means no.
bool offer(std::string_view question);
/// Waits until one of `descriptors` is readable, `until` has come, or the user has pressed Enter.
/// True for the last.
bool wait_for_enter(const std::vector<int>& descriptors, std::optional<Time> until);
/// The index of the choice. The first is the usual one, if there is one.
std::size_t choose(std::string_view question, const std::vector<std::string>& choices,
                   bool has_usual = true);
/// The same for a choice that a script may not know of: the input's end gives nothing.
std::optional<std::size_t> offer_choice(std::string_view question,
                                        const std::vector<std::string>& choices);

} // namespace hd44780::client
