#include "settings/toml_text.h"

#include "base/error.h"
#include "base/files.h"
#include "base/stream_decoder.h"
#include "base/strings.h"
#include "base/utf8.h"
#include "settings/inline_tables.h"
#include "settings/merge.h"

#include <algorithm>

namespace hd44780 {
namespace {

/// As UTF-8 with LF, however an editor saved it.
std::string normalise(std::string_view bytes) {
    constexpr char32_t dos_end_of_file = U'\x1a';
    const std::u32string text = decode_utf8(decode_file(bytes));
    std::u32string clean;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == U'\r' && text[i + 1] != U'\n')
            clean += U'\n';
        else if (text[i] == no_break_space)
            clean += U' ';
        else if (text[i] != U'\r' && text[i] != U'\uFEFF' && text[i] != dos_end_of_file)
            clean += text[i];
    }
    return encode_utf8(clean);
}

/// A line with each byte of its strings replaced by a double quote, and its comment cut off.
struct MaskedLine {
    std::string text;
    bool open_quote = false;
};

MaskedLine mask_strings(std::string_view line) {
    std::string text;
    char quote_mark = 0; // 0 outside a string.
    bool escaped = false;
    for (const char byte : line) {
        if (quote_mark != 0) {
            if (escaped)
                escaped = false;
            else if (byte == quote_mark)
                quote_mark = 0;
            else if (byte == '\\' && quote_mark == '"')
                escaped = true;
            text += '"';
        } else if (byte == '"' || byte == '\'') {
            quote_mark = byte;
            text += '"';
        } else if (byte == '#') {
            break;
        } else {
            text += byte;
        }
    }
    return {.text = text, .open_quote = quote_mark != 0};
}

bool is_switch_or_address(std::string_view key, std::string_view word) {
    if (key.ends_with("address"))
        return word.find_first_not_of("0123456789abcdefxh$") == word.npos;
    return word == "true" || word == "false" || word == "yes" || word == "no" || word == "on" ||
           word == "off";
}

/// The 2,5 that `rest` starts with, unless more numbers or other words follow.
std::string_view number_with_comma(std::string_view rest) {
    constexpr std::string_view digits = "0123456789";
    const std::size_t comma = rest.find_first_not_of(digits, rest.starts_with('-') ? 1 : 0);
    if (comma == 0 || comma == rest.npos || rest[comma] != ',')
        return {};
    const std::size_t end = std::min(rest.find_first_not_of(digits, comma + 1), rest.size());
    const std::string_view after = trim(rest.substr(end));
    const bool ends_value = after.empty() || after.starts_with('}') ||
                            (after.starts_with(',') && after.find('=') != after.npos);
    return end > comma + 1 && ends_value ? rest.substr(0, end) : "";
}

/// Puts quotes round each bare switch, I2C address or number with a decimal comma. Setting reads
/// any scalar as text.
std::string quote_bare_values(std::string_view line) {
    constexpr std::size_t longest_line = 1024;
    std::string quoted(line);
    if (line.size() >= longest_line)
        return quoted;
    const std::string masked = lowercase(mask_strings(line).text);
    // From the right, so that a new quote moves nothing that is still to come.
    for (std::size_t equals = masked.rfind('='); equals != masked.npos && equals > 0;
         equals = masked.rfind('=', equals - 1)) {
        const std::size_t start = masked.find_first_not_of(" \t", equals + 1);
        if (start == masked.npos)
            continue;
        const std::size_t end = std::min(masked.find_first_of(" \t,}", start), masked.size());
        const std::string_view key = trim(std::string_view(masked).substr(0, equals));
        const std::string_view value = std::string_view(masked).substr(start, end - start);
        std::size_t length = number_with_comma(std::string_view(masked).substr(start)).size();
        if (length == 0 && is_switch_or_address(key, value))
            length = value.size();
        if (length > 0) {
            quoted.insert(start + length, 1, '"');
            quoted.insert(start, 1, '"');
        }
    }
    return quoted;
}

bool leaves_bracket_open(std::string_view line) {
    const std::string text = mask_strings(line).text;
    return std::ranges::count(text, '[') > std::ranges::count(text, ']');
}

/// In the whole file, since a list or a table may go on in the next line.
bool is_never_closed(const std::vector<std::string_view>& lines, char opening, char closing) {
    std::ptrdiff_t open = 0;
    for (const std::string_view line : lines) {
        const std::string text = mask_strings(line).text;
        open += std::ranges::count(text, opening) - std::ranges::count(text, closing);
    }
    return open > 0;
}

bool is_unquoted_word(std::string_view value) {
    if (!is_plain_name(value) || value == "true" || value == "false")
        return false;
    const bool is_number =
        value.starts_with("0x") || value.find_first_not_of("0123456789.-") == value.npos;
    return !is_number;
}

bool is_repeat(std::string_view cause) {
    return cause.find("cannot redefine") != cause.npos;
}

/// In plainer words than the parser's `cause`, if it is a usual mistake.
std::string_view likely_mistake(std::string_view line, const std::vector<std::string_view>& lines,
                                std::string_view cause) {
    if (line.find("“") != line.npos || line.find("”") != line.npos)
        return R"(its quotes must be straight ("), not curly)";
    const auto [text, open_quote] = mask_strings(line);
    if (open_quote)
        return "a quote is missing";
    if (is_repeat(cause))
        return "an earlier line has the same name; remove one of them";
    if (cause.find("expected comma or closing") != cause.npos && line.find_first_of("{\"'") == 0)
        return "a comma is missing, perhaps at the end of the line above";
    if (cause.find("unknown escape sequence") != cause.npos)
        return "put a text with a backslash in single quotes";
    if (line.starts_with(';') || line.starts_with("//"))
        return "a comment starts with #";
    if (text.find('{') != text.npos && is_never_closed(lines, '{', '}'))
        return "a } is missing";
    const std::size_t equals = text.find('=');
    std::string_view value;
    if (equals != text.npos)
        value = trim(std::string_view(text).substr(equals + 1));
    else if (text.find(':') != text.npos)
        return "put = between a key and its value";
    if (value.find(',') != value.npos && text.find_first_of("[{") == text.npos)
        return "put a list in square brackets";
    if (is_unquoted_word(value))
        return "put text in double quotes, and 0x before a hexadecimal number";
    if (value.find_first_of(":/") != value.npos && value.find('"') == value.npos)
        return "put text in double quotes";
    if (leaves_bracket_open(line) && is_never_closed(lines, '[', ']'))
        return "a ] is missing";
    return cause;
}

/// The parser notices an unclosed list only at whatever comes next, so the mistake may be in the
/// last line before `at` that is neither blank nor a comment.
std::size_t line_to_blame(const std::vector<std::string_view>& lines, std::size_t at) {
    const std::string_view line = trim(lines[at]);
    const bool may_continue_list =
        !line.empty() && !line.starts_with('[') && line.find('=') == line.npos;
    if (at == 0 || may_continue_list)
        return at;
    std::size_t previous = at - 1;
    while (previous > 0 && trim(mask_strings(lines[previous]).text).empty())
        --previous;
    if (leaves_bracket_open(lines[previous]) && is_never_closed(lines, '[', ']'))
        return previous;
    return at;
}

/// `at` counts from 0.
Error syntax_error(const std::string& path, const std::vector<std::string_view>& lines,
                   std::size_t at, std::string_view cause, Citing citing) {
    const std::size_t blamed = line_to_blame(lines, at);
    const std::string_view line = trim(lines[blamed]);
    const bool has_password =
        lowercase(line).find("pass") != std::string::npos || line.find('@') != line.npos;
    const bool may_cite = citing == Citing::allowed && !has_password;
    if (has_password)
        cause = "check its quotes and backslashes"; // The parser's words may cite a part.
    return Error(ErrorCode::config, "{}:{}: {} is not TOML: {}", printable(path), blamed + 1,
                 may_cite ? quote(line) : "this line",
                 printable(likely_mistake(line, lines, cause)));
}

} // namespace

toml::table parse_toml(std::string_view bytes, const std::string& path, Citing citing) {
    constexpr int most_dots = 256;          // toml++ recurses once for each dot of a key.
    constexpr int most_repaired_lines = 64; // Each costs a parse.
    const std::string typed = join_inline_tables(normalise(bytes));
    const auto lines = split(typed, '\n');
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (std::ranges::count(lines[i], '.') > most_dots)
            throw syntax_error(path, lines, i, "it has too many dots", citing);
    }
    std::string content = typed;
    std::string before_heading; // Cut off the content at a repeated heading, to be parsed alone.
    toml::table merged;
    for (int repaired_lines = 0;; ++repaired_lines) {
        try {
            merge_toml(merged, toml::parse(before_heading), path);
            before_heading.clear();
            merge_toml(merged, toml::parse(content), path);
            return merged;
        } catch (const toml::parse_error& error) {
            const std::size_t at =
                std::clamp<std::size_t>(error.source().begin.line, 1, lines.size()) - 1;
            const std::string_view line = split(content, '\n')[at];
            const std::string repaired = quote_bare_values(line);
            const bool repeats_heading =
                error.description().find("table header") != std::string_view::npos &&
                is_repeat(error.description());
            if ((repaired == line && !repeats_heading) || repaired_lines == most_repaired_lines)
                throw syntax_error(path, lines, at, error.description(), citing);
            const std::size_t start = line.data() - content.data();
            if (repeats_heading) {
                before_heading = content.substr(0, start);
                content.replace(0, start, at, '\n'); // So the rest keeps its line numbers.
            } else {
                content.replace(start, line.size(), repaired);
            }
        }
    }
}

std::string read_settings(const std::string& path, std::string_view advice) {
    constexpr std::size_t largest_file = std::size_t{1024} * 1024;
    try {
        return read_file(path, largest_file);
    } catch (const Error& error) {
        if (error.code() == ErrorCode::not_found)
            throw Error(ErrorCode::config, "{}{}", error.what(), advice);
        throw Error(ErrorCode::config, "{}", error.what());
    }
}

} // namespace hd44780
