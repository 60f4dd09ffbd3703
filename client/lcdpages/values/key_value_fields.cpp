#include "base/strings.h"
#include "lcdpages/values/failure.h"
#include "lcdpages/values/fields.h"

#include <algorithm>

namespace hd44780::pages {
namespace {

std::string_view without_quotes(std::string_view text) {
    const bool is_quoted = text.size() >= 2 && text.find_first_of("\"'") == 0 &&
                           text.find(text.front(), 1) == text.size() - 1;
    return is_quoted ? text.substr(1, text.size() - 2) : text;
}

/// Where the key of a line ends: at its first = or at its first colon and blank. A line with
/// neither may have a colon alone.
std::size_t end_of_key(std::string_view line) {
    const std::size_t end = std::min({line.find('='), line.find(": "), line.find(":\t")});
    return end == line.npos ? line.find(':') : end;
}

bool take_pair(std::string_view pair, const TakeField& take) {
    const std::size_t end = end_of_key(pair);
    const std::string_view key = without_quotes(trim(pair.substr(0, end)));
    if (end == pair.npos || key.empty())
        return false;
    take(std::string(key), {.text = without_quotes(trim(pair.substr(end + 1)))});
    return true;
}

constexpr std::string_view pair_separators = " \t,;&";

/// A key and =, or a key, a colon and a number.
bool starts_with_key(std::string_view text) {
    constexpr std::size_t longest = 64;
    const std::string_view start = text.substr(0, longest + 1);
    const std::size_t end = start.find_first_of("=:");
    if (end == start.npos || !is_plain_name(start.substr(0, end)))
        return false;
    return start[end] == '=' || (start.find_first_of("0123456789") != 0 &&
                                 trim(start.substr(end + 1)).find_first_of("-0123456789") == 0);
}

/// Of the first pair of a line that has several: up to the next word that starts with a key.
std::size_t length_of_first_pair(std::string_view line) {
    const std::size_t value = line.find_first_of("=:") + 1;
    std::size_t end = value;
    if (line.find_first_of("\"'", value) == value)
        end = std::min(line.find(line[value], value + 1), line.size());
    for (;;) {
        end = line.find_first_of(pair_separators, end);
        const std::size_t next = line.find_first_not_of(pair_separators, end);
        if (next == line.npos)
            return line.size();
        if (starts_with_key(line.substr(next)))
            return end;
        end = next;
    }
}

void take_pairs_of_line(std::string_view line, const TakeField& take) {
    while (!line.empty()) {
        const std::size_t length = length_of_first_pair(line);
        take_pair(line.substr(0, length), take);
        line.remove_prefix(std::min(line.find_first_not_of(pair_separators, length), line.size()));
    }
}

} // namespace

// Among several lines, each is one pair, since a song's title may hold anything.
void read_key_value_fields(std::string_view text, const TakeField& take) {
    text = trim(text);
    if (text.find_first_of("\r\n") == text.npos && starts_with_key(text)) {
        take_pairs_of_line(text, take);
        return;
    }
    bool has_pair = false;
    for (std::string_view rest = text; !rest.empty();) {
        const std::size_t end = std::min(rest.find_first_of("\r\n"), rest.size() - 1);
        const std::string_view line = trim(rest.substr(0, end + 1));
        rest.remove_prefix(end + 1);
        if (!line.starts_with('#') && take_pair(line, take))
            has_pair = true;
    }
    if (!has_pair)
        throw ReadError({.cause = "it has no line with key=value", .detail = quote(text)});
}

} // namespace hd44780::pages
