#include "lcdpages/values/error_output.h"

#include "base/strings.h"
#include "lcdpages/values/sandbox.h"

#include <array>

namespace hd44780::pages {
namespace {

constexpr auto refusal_phrases = std::to_array<std::string_view>(
    {"Permission denied", "Operation not permitted", "Read-only file system", "Access denied"});

constexpr auto other_phrases = std::to_array<std::string_view>(
    {"No such file or directory", "No such device", "Input/output error", "No space left on device",
     "Connection refused", "Connection reset", "Network is unreachable", "No route to host",
     "Could not resolve host", "Name or service not known", "Temporary failure in name resolution",
     "timed out", "Syntax error", "parse error", "not found"});

template <typename Phrases>
std::string_view first_phrase_in(std::string_view errors, const Phrases& phrases) {
    const std::string text = lowercase(errors);
    for (const std::string_view phrase : phrases) {
        if (text.find(lowercase(phrase)) != text.npos)
            return phrase;
    }
    return {};
}

std::string on_one_line(std::string_view errors) {
    std::string joined;
    for (const std::string_view line : split(errors, '\n')) {
        if (trim(line).empty())
            continue;
        if (!joined.empty())
            joined += " / ";
        joined += printable(trim(line));
    }
    return joined;
}

} // namespace

Failure failure_of_program(const std::string& summary, std::string_view errors) {
    Failure failure{.cause = summary, .detail = on_one_line(errors)};
    std::string_view phrase = first_phrase_in(errors, refusal_phrases);
    if (phrase.empty())
        phrase = first_phrase_in(errors, other_phrases);
    if (!phrase.empty())
        failure.cause += fmt::format(" ({})", phrase);
    if (const std::string advice = sandbox_advice(errors); !advice.empty())
        failure.cause += "; " + advice;
    return failure;
}

Failure refusal_in(std::string_view errors) {
    if (errors.empty() ||
        (first_phrase_in(errors, refusal_phrases).empty() && sandbox_advice(errors).empty()))
        return {};
    return failure_of_program("its command printed an error", errors);
}

} // namespace hd44780::pages
