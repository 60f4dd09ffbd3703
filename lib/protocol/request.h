#pragma once

#include "base/clock.h"
#include "protocol/verbs.h"

namespace hd44780 {

/// A verb and its words. Every front end builds these.
struct Request {
    explicit Request(const Verb& of) : verb(&of) {}

    /// Refuses an option that the verb does not have. A later value replaces an earlier one.
    void set(std::string_view name, std::string value);
    /// Refuses too few or too many arguments.
    void check_arguments() const;
    /// Takes a command's words as arguments, and joins those beyond them into TEXT.
    void take_words(const std::vector<std::string>& words);

    /// An option as it is spelled, if it is given.
    std::optional<std::string_view> option(std::string_view name) const;

    // An option as its row says that it is read, if it is given. They throw ErrorCode::invalid.
    std::optional<bool> on_off(std::string_view name) const;
    bool is_on(std::string_view name) const { return on_off(name).value_or(false); }
    std::optional<int> integer(std::string_view name) const;
    /// For one whose row has no range.
    std::optional<int> integer(std::string_view name, int least, int most) const;
    std::optional<double> number(std::string_view name) const;
    std::optional<Duration> duration(std::string_view name) const;
    /// Its place among the row's choices.
    std::optional<std::size_t> choice(std::string_view name) const;
    /// The same, for an enumeration that is in the order of the choices.
    template <typename Enum>
    std::optional<Enum> choice_as(std::string_view name) const {
        if (const auto place = choice(name))
            return static_cast<Enum>(*place);
        return std::nullopt;
    }
    /// The first of the row's options that gives a colour.
    std::optional<std::string_view> colour() const;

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
