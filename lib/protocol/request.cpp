#include "protocol/request.h"

#include "base/limits.h"
#include "base/strings.h"
#include "base/values.h"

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
        if (request.verb->usage != "TEXT")
            throw;
        throw Error(error.code(), "{} (if this is text, put -- before it)", error.what());
    }
    return true;
}

bool is_numeral(char byte) {
    return byte >= '0' && byte <= '9';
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

/// What the verb's usage calls an argument.
std::string_view argument_name(const Verb& verb, std::size_t index) {
    const auto names = split(verb.usage, ' ');
    std::string_view name = names[std::min(index, names.size() - 1)];
    name.remove_prefix(std::min(name.size(), name.find_first_not_of('[')));
    return name.empty() || name == "..." ? "a row" : name.substr(0, name.find_first_of("]."));
}

/// A command's output comes padded, and a list often comes as one word.
void add_argument(Request& request, std::string_view word) {
    if (request.verb->takes_items()) {
        request.arguments.emplace_back(word);
        return;
    }
    constexpr std::string_view blanks = " \t\r\n";
    const bool in_list = request.verb->most_arguments > 3 && !request.arguments.empty();
    word = trim(word);
    while (in_list && word.find_first_of(blanks) != word.npos) {
        request.arguments.emplace_back(word.substr(0, word.find_first_of(blanks)));
        word = trim(word.substr(word.find_first_of(blanks)));
    }
    if (word.ends_with('%'))
        request.arguments.push_back(std::string(trim(word.substr(0, word.size() - 1))) + '%');
    else
        request.arguments.emplace_back(word);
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

} // namespace

void Request::set(std::string_view name, std::string value) {
    const std::string_view known = verb->option(name).name;
    // "5 min" is one duration, but "1 5" is none.
    for (std::size_t at = value.size(); verb->option(name).value == "TIME" && at-- > 0;) {
        if (value[at] == ' ' &&
            (at == 0 || !is_numeral(value[at - 1]) || !is_numeral(value[at + 1])))
            value.erase(at, 1);
    }
    std::erase_if(options, [&](const auto& option) { return option.first == known; });
    options.emplace_back(known, std::move(value));
}

std::optional<std::string_view> Request::option(std::string_view name) const {
    for (const auto& [key, value] : options) {
        if (key == name)
            return value;
    }
    return std::nullopt;
}

void Request::check_arguments() const {
    // The backlight's level may be left out only beside a colour.
    const bool needs_level = verb->name == "backlight" && !option("color") && !option("colour");
    const std::size_t least = needs_level ? 1 : verb->least_arguments;
    if (arguments.size() < least || arguments.size() > verb->most_arguments)
        throw Error(ErrorCode::syntax, "too {} arguments: {} takes {}",
                    arguments.size() < least ? "few" : "many", verb->name,
                    verb->usage.empty() ? "none" : verb->usage);
}

void Request::take_words(const std::vector<std::string>& words) {
    const std::size_t count =
        verb->takes_text() ? std::min(words.size(), verb->most_arguments) : words.size();
    arguments.clear();
    for (std::size_t i = 0; i < count; ++i)
        add_argument(*this, words[i]);
    for (std::size_t i = count; i < words.size(); ++i)
        text += (i == count ? "" : " ") + words[i];
    check_arguments();
}

Request parse_request(std::string_view line) {
    Request request(find_verb(take_word(line)));
    const Verb& verb = *request.verb;
    bool options_ended = false;
    for (;;) {
        std::string_view rest = line;
        const std::string_view word = take_word(rest);
        const bool at_text = verb.takes_text() && request.arguments.size() == verb.most_arguments;
        if (word.empty() || (at_text && (options_ended || !request.arguments.empty())))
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
    if (verb.takes_text() && !line.empty())
        request.text = line.substr(1);
    return request;
}

std::string format_request(Request request) {
    std::vector<std::string*> words; // Those that are text.
    std::erase_if(request.options, [&](const auto& option) {
        return request.verb->option(option.first).value == "TEXT" && option.second.empty();
    });
    for (auto& [name, value] : request.options) {
        if (request.verb->option(name).value == "TEXT")
            words.push_back(&value);
    }
    for (std::size_t i = 0; request.verb->takes_items() && i < request.arguments.size(); ++i)
        words.push_back(&request.arguments[i]);
    if (!words.empty() || std::ranges::any_of(request.text, is_control)) {
        for (std::string* word : words)
            *word = escape(text_of(request, *word), " =");
        request.text = escape(text_of(request));
        request.set("escapes", "on");
    }
    std::string line(request.verb->name);
    for (const auto& [name, value] : request.options)
        line += fmt::format(" {}={}", name, as_word(value, name));
    if (request.verb->takes_text() || !request.arguments.empty())
        line += " --";
    for (std::size_t i = 0; i < request.arguments.size(); ++i)
        line += ' ' + as_word(request.arguments[i], argument_name(*request.verb, i));
    if (request.verb->takes_text())
        line += ' ' + request.text;
    if (line.size() > limits::line_bytes)
        throw too_long();
    return line;
}

std::string text_of(const Request& request) {
    return text_of(request, request.text);
}

std::string text_of(const Request& request, std::string_view spelled) {
    if (!parse_switch("escapes", request.option("escapes").value_or("off")))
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
