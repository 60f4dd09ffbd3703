#pragma once

#include "base/error.h"
#include "protocol/verbs.h"

#include <optional>

namespace hd44780 {

/// A verb and its words, not yet interpreted. Every front end builds these.
struct Request {
    explicit Request(const Verb& of) : verb(&of) {}

    /// Refuses an option that the verb does not have. A later value replaces an earlier one.
    void set(std::string_view name, std::string value);
    std::optional<std::string_view> option(std::string_view name) const;
    /// Refuses too few or too many arguments.
    void check_arguments() const;
    /// Takes a command's words as arguments, and joins those beyond them into TEXT.
    void take_words(const std::vector<std::string>& words);

    const Verb* verb;
    std::vector<std::pair<std::string_view, std::string>> options;
    std::vector<std::string> arguments;
    std::string text;
};

/// Parses a line of the socket protocol, given without its line end.
Request parse_request(std::string_view line);

/// The line, without its end, that means `request`. Whatever the text holds, it stays text.
std::string format_request(Request request);

/// The request's text, with \n, \\ and \xHH decoded if it asks for that.
std::string text_of(const Request& request);

/// The same for an item, or for an option whose value is TEXT.
std::string text_of(const Request& request, std::string_view spelled);

/// The error for a line or string beyond limits::line_bytes.
Error too_long();

} // namespace hd44780
