#include "settings/toml_text.h"

#include "base/error.h"
#include "base/files.h"
#include "base/stream_decoder.h"
#include "base/strings.h"
#include "base/utf8.h"

#include <algorithm>

namespace hd44780 {
namespace {

/// As UTF-8 with LF, however an editor saved it.
std::string normalise(std::string_view bytes) {
    const std::u32string text = decode_utf8(decode_file(bytes));
    std::u32string clean;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == U'\r' && text[i + 1] != U'\n')
            clean += U'\n';
        else if (text[i] == no_break_space)
            clean += U' ';
        else if (text[i] != U'\r' && text[i] != U'\uFEFF' &&
                 text[i] != U'\x1a') // DOS's end of file.
            clean += text[i];
    }
    return encode_utf8(clean);
}

/// A line with the insides of its strings blanked out, and its comment cut off.
struct Skeleton {
    std::string text;
    bool open_quote = false;
};

Skeleton skeleton_of(std::string_view line) {
    std::string text;
    char quote_mark = 0;
    bool escaped = false;
    for (const char byte : line) {
        if (quote_mark == 0 && byte == '#')
            break;
        const bool is_mark =
            quote_mark == 0 ? byte == '"' || byte == '\'' : byte == quote_mark && !escaped;
        escaped = quote_mark == '"' && byte == '\\' && !escaped;
        if (is_mark)
            quote_mark = quote_mark == 0 ? byte : '\0';
        text += is_mark || quote_mark != 0 ? '"' : byte;
    }
    return {text, quote_mark != 0};
}

bool means_one_thing(std::string_view key, const std::string& word) {
    if (key.ends_with("address"))
        return word.find_first_not_of("0123456789abcdefxh$") == word.npos;
    return word == "true" || word == "false" || word == "yes" || word == "no" || word == "on" ||
           word == "off";
}

/// Puts quotes round each bare switch or I2C address. Setting reads any scalar as text.
std::string quote_bare_values(std::string_view line) {
    const std::string plain = lowercase(skeleton_of(line).text);
    std::string mended(line);
    for (std::size_t equals = plain.rfind('='); equals != plain.npos && equals > 0;
         equals = plain.rfind('=', equals - 1)) {
        const std::size_t start =
            std::min(plain.find_first_not_of(" \t", equals + 1), plain.size());
        const std::size_t end = std::min(plain.find_first_of(" \t,}", start), plain.size());
        if (end > start && means_one_thing(trim(std::string_view(plain).substr(0, equals)),
                                           plain.substr(start, end - start)))
            mended.insert(end, 1, '"').insert(start, 1, '"');
    }
    return mended;
}

bool leaves_bracket_open(std::string_view line) {
    const std::string text = skeleton_of(line).text;
    return std::ranges::count(text, '[') > std::ranges::count(text, ']');
}

/// In plainer words than the parser's.
std::optional<std::string_view> likely_slip(std::string_view line) {
    if (line.find("“") != line.npos || line.find("”") != line.npos)
        return "its quotes must be straight ones";
    const auto [text, open_quote] = skeleton_of(line);
    if (open_quote)
        return "a quote is missing";
    if (line.starts_with(';') || line.starts_with("//"))
        return "a comment starts with #";
    const std::size_t equals = text.find('=');
    if (equals == text.npos && text.find(':') != text.npos)
        return "put = between a key and its value";
    const std::string_view value =
        equals == text.npos ? "" : trim(std::string_view(text).substr(equals + 1));
    if (value.find(',') != value.npos && value.find_first_of("[{") == value.npos)
        return "put a list in square brackets";
    if (is_plain_name(value) && value != "true" && value != "false" && !value.starts_with("0x") &&
        value.find_first_not_of("0123456789.-") != value.npos)
        return "put text in double quotes, and 0x before a hexadecimal number";
    if (value.find_first_of(":/") != value.npos && value.find('"') == value.npos)
        return "put text in double quotes";
    return std::nullopt;
}

/// `at` counts from 0, and may lie beyond the last line.
Error refusal(const std::string& path, const std::vector<std::string_view>& lines, std::size_t at,
              std::string_view cause) {
    at = std::min(at, lines.size() - 1);
    // The parser notices an unclosed list only at whatever comes next.
    std::size_t previous = at;
    while (previous > 0 && trim(skeleton_of(lines[--previous]).text).empty())
        continue;
    const bool starts_anew = trim(lines[at]).empty() || trim(lines[at]).starts_with('[') ||
                             lines[at].find('=') != std::string_view::npos;
    if (previous < at && starts_anew && leaves_bracket_open(lines[previous]))
        at = previous;
    const std::string_view line = trim(lines[at]);
    return {ErrorCode::config,
            "{}:{}: {} is not TOML: {}",
            printable(path),
            at + 1,
            quote(line),
            printable(
                likely_slip(line).value_or(leaves_bracket_open(line) ? "a ] is missing" : cause))};
}

} // namespace

toml::table parse_toml(std::string_view bytes, const std::string& path) {
    const std::string typed = normalise(bytes);
    const auto lines = split(typed, '\n');
    // toml++ recurses once for each dot of a key.
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (std::ranges::count(lines[i], '.') > 256)
            throw refusal(path, lines, i, "it has too many dots");
    }
    std::string content = typed;
    constexpr int most_mended_lines = 64; // Each costs a parse.
    for (int mended_lines = 0;; ++mended_lines) {
        try {
            return toml::parse(content);
        } catch (const toml::parse_error& error) {
            const std::size_t at =
                std::clamp<std::size_t>(error.source().begin.line, 1, lines.size()) - 1;
            const std::string_view line = split(content, '\n')[at];
            const std::string mended =
                line.size() < 1024 ? quote_bare_values(line) : std::string(line);
            if (mended == line || mended_lines == most_mended_lines)
                throw refusal(path, lines, at, error.description());
            content.replace(line.data() - content.data(), line.size(), mended);
        }
    }
}

std::string read_settings(const std::string& path, std::string_view advice) {
    try {
        return read_file(path, std::size_t{1024} * 1024);
    } catch (const Error& error) {
        throw Error(ErrorCode::config, "{}{}", error.what(),
                    error.code() == ErrorCode::not_found ? advice : "");
    }
}

} // namespace hd44780
