// A request as a line of the socket protocol, and back.

#include "base/limits.h"
#include "base/strings.h"
#include "protocol/request.h"

#include <algorithm>
#include <charconv>

namespace hd44780 {
namespace {

constexpr std::string_view separators = " \t";

/// Takes the next word off `rest`, which then starts at the blank after it.
std::string_view take_word(std::string_view& rest) {
    rest.remove_prefix(std::min(rest.size(), rest.find_first_not_of(separators)));
    const std::string_view word = rest.substr(0, rest.find_first_of(separators));
    rest.remove_prefix(word.size());
    return word;
}

/// Sets the option if `word` has the form of one.
bool take_option(Request& request, std::string_view word) {
    const std::size_t equals = word.find_first_not_of("abcdefghijklmnopqrstuvwxyz");
    if (equals == 0 || equals == word.npos || word[equals] != '=')
        return false;
    try {
        request.set(word.substr(0, equals), std::string(word.substr(equals + 1)));
    } catch (const Error& error) {
        if (!request.verb->takes_only_text())
            throw;
        throw Error(error.code(), "{} (if this is text, put -- before it)", error.what());
    }
    return true;
}

bool is_control(char byte) {
    return static_cast<unsigned char>(byte) < ' ' || byte == '\x7f';
}

const std::string& as_word(const std::string& word, std::string_view what) {
    if (word.empty())
        throw Error(ErrorCode::invalid, "{} is empty", what);
    if (std::ranges::any_of(word, is_control) || word.find_first_of(" =") != word.npos)
        throw Error(ErrorCode::invalid, "{} must be one word, not {}", what, quote(word));
    return word;
}

/// `also` has further bytes that may not stand as they are.
std::string escape(std::string_view text, std::string_view also = "") {
    std::string escaped;
    for (const char byte : text) {
        if (byte == '\\')
            escaped += R"(\\)";
        else if (byte == '\n')
            escaped += R"(\n)";
        else if (is_control(byte) || also.find(byte) != also.npos)
            escaped += fmt::format("\\x{:02x}", static_cast<unsigned char>(byte));
        else
            escaped += byte;
    }
    return escaped;
}

/// Takes one escape off the front of `rest`.
char take_escape(std::string_view& rest) {
    const std::string_view sequence = rest.substr(0, rest.starts_with("\\x") ? 4 : 2);
    rest.remove_prefix(sequence.size());
    if (sequence == R"(\n)")
        return '\n';
    if (sequence == R"(\\)")
        return '\\';
    unsigned char byte = 0;
    const char* end = sequence.data() + sequence.size();
    if (sequence.size() == 4 && std::from_chars(end - 2, end, byte, 16).ptr == end)
        return static_cast<char>(byte);
    throw Error(ErrorCode::invalid, R"(unknown escape {}; use \n, \\ or \xHH)", quote(sequence));
}

/// Escapes what could end a word or the line, if the request has anything that may hold such.
void escape_texts(Request& request) {
    const Verb& verb = *request.verb;
    std::erase_if(request.options, [&](const auto& option) {
        return find_option(verb, option.first).value.is_text() && option.second.empty();
    });
    std::vector<std::string*> words;
    for (auto& [name, value] : request.options) {
        if (find_option(verb, name).value.is_text())
            words.push_back(&value);
    }
    if (verb.takes_items()) {
        for (std::string& item : request.arguments)
            words.push_back(&item);
    }
    if (words.empty() && std::ranges::none_of(request.text, is_control))
        return;
    for (std::string* word : words)
        *word = escape(text_of(request, *word), " =");
    request.text = escape(text_of(request));
    request.set("escapes", "on");
}

} // namespace

Request parse_request(std::string_view line) {
    Request request(find_verb(take_word(line)));
    const bool takes_text = request.verb->takes_text();
    const std::size_t most_arguments = request.verb->most_arguments();
    bool options_ended = false;
    for (;;) {
        std::string_view rest = line;
        const std::string_view word = take_word(rest);
        if (word.empty())
            break;
        const bool at_text = takes_text && request.arguments.size() == most_arguments;
        if (at_text && (options_ended || !request.arguments.empty()))
            break;
        if (!options_ended && word == "--") {
            options_ended = true;
        } else if (options_ended || !take_option(request, word)) {
            if (at_text)
                break;
            request.arguments.emplace_back(word);
        }
        line = rest;
    }
    request.check_arguments();
    if (takes_text && !line.empty())
        request.text = line.substr(1);
    return request;
}

std::string format_request(Request request) {
    escape_texts(request);
    const Verb& verb = *request.verb;
    std::string line(verb.name);
    for (const auto& [name, value] : request.options)
        line += fmt::format(" {}={}", name, as_word(value, name));
    if (verb.takes_text() || !request.arguments.empty())
        line += " --";
    for (std::size_t i = 0; i < request.arguments.size(); ++i)
        line += ' ' + as_word(request.arguments[i], verb.argument_at(i).value.label());
    if (verb.takes_text())
        line += ' ' + request.text;
    if (line.size() > limits::line_bytes)
        throw too_long();
    return line;
}

std::string text_of(const Request& request) {
    return text_of(request, request.text);
}

std::string text_of(const Request& request, std::string_view spelled) {
    if (!request.is_on("escapes"))
        return std::string(spelled);
    std::string text;
    for (std::string_view rest = spelled; !rest.empty();) {
        if (rest.front() == '\\') {
            text += take_escape(rest);
        } else {
            text += rest.front();
            rest.remove_prefix(1);
        }
    }
    return text;
}

Error too_long() {
    return {ErrorCode::limit, "the request is longer than the limit of {} KiB",
            limits::line_bytes / 1024};
}

} // namespace hd44780
