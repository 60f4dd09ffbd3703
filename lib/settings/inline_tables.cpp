#include "settings/inline_tables.h"

#include <algorithm>
#include <vector>

namespace hd44780 {
namespace {

/// Of the string that `rest` starts with. One whose quote is missing ends with its line.
std::size_t string_length(std::string_view rest) {
    const char mark = rest.front();
    const bool is_long = rest.starts_with(std::string(3, mark));
    const std::string closing(is_long ? 3 : 1, mark);
    for (std::size_t at = closing.size(); at < rest.size(); ++at) {
        if (rest[at] == '\\' && mark == '"') {
            ++at;
        } else if (rest[at] == '\n' && !is_long) {
            return at;
        } else if (rest.substr(at).starts_with(closing)) {
            // A long string may end in quotes of its own.
            return is_long ? std::min(rest.find_first_not_of(mark, at), rest.size()) : at + 1;
        }
    }
    return rest.size();
}

/// A string, a comment or one byte.
std::string_view first_token(std::string_view rest) {
    if (rest.front() == '"' || rest.front() == '\'')
        return rest.substr(0, string_length(rest));
    if (rest.front() == '#')
        return rest.substr(0, rest.find('\n'));
    return rest.substr(0, 1);
}

void drop_last_comma(std::string& text) {
    const std::size_t last = text.find_last_not_of(" \t");
    if (last != text.npos && text[last] == ',')
        text[last] = ' ';
}

} // namespace

std::string join_inline_tables(std::string_view text) {
    std::string joined;
    std::vector<char> closers; // Of the brackets and braces that are open.
    std::size_t owed_lines = 0;
    // Where the last line started that was inside nothing.
    std::size_t sound_read = 0;
    std::size_t sound_written = 0;
    for (std::size_t at = 0; at < text.size();) {
        const std::string_view token = first_token(text.substr(at));
        at += token.size();
        const bool is_in_table = !closers.empty() && closers.back() == '}';
        if (token == "{" || token == "[") {
            closers.push_back(token == "{" ? '}' : ']');
        } else if (token == "}" || token == "]") {
            if (closers.empty() || closers.back() != token.front())
                break;
            if (is_in_table)
                drop_last_comma(joined);
            closers.pop_back();
        } else if (is_in_table && token.starts_with('#')) {
            continue;
        } else if (is_in_table && token == "\n") {
            joined += ' ';
            ++owed_lines;
            continue;
        } else if (token == "\n") {
            joined.append(owed_lines, '\n');
            owed_lines = 0;
        }
        joined += token;
        if (closers.empty() && (token == "\n" || at == text.size())) {
            sound_read = at;
            sound_written = joined.size();
        }
    }
    // What is never closed is left for the parser to name.
    joined.resize(sound_written);
    return joined.append(text.substr(sound_read));
}

} // namespace hd44780
