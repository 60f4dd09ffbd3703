#include "protocol/request.h"

#include "base/strings.h"
#include "base/values.h"

#include <algorithm>

namespace hd44780 {
namespace {

bool is_numeral(char byte) {
    return byte >= '0' && byte <= '9';
}

/// "5 min" is one duration, but "1 5" is none. So only a space between two numerals stays.
std::string without_needless_spaces(std::string_view duration) {
    std::string kept;
    bool after_space = false;
    for (const char byte : duration) {
        if (after_space && is_numeral(byte) && !kept.empty() && is_numeral(kept.back()))
            kept += ' ';
        after_space = byte == ' ';
        if (!after_space)
            kept += byte;
    }
    return kept;
}

/// A command's output comes padded, and a list often comes as one word.
void add_argument(Request& request, std::string_view word) {
    if (request.verb->takes_items()) {
        request.arguments.emplace_back(word);
        return;
    }
    constexpr std::string_view blanks = " \t\r\n";
    const bool in_list = request.verb->takes_list() && !request.arguments.empty();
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

std::size_t arguments_needed(const Request& request) {
    std::size_t count = request.verb->least_arguments();
    if (!request.colour())
        count += std::ranges::count(request.verb->arguments, Need::unless_colour, &Argument::need);
    return count;
}

/// What the row says of an option, which a handler is about to read as `type`.
const Value& value_in_row(const Verb& verb, std::string_view name, ValueType type) {
    const Value& value = find_option(verb, name).value;
    if (value.type != type)
        throw Error(ErrorCode::failed, "{} reads {} as another type than its row gives", verb.name,
                    name);
    return value;
}

Range range_in_row(const Verb& verb, std::string_view name, ValueType type) {
    const std::optional<Range>& range = value_in_row(verb, name, type).range;
    if (!range)
        throw Error(ErrorCode::failed, "the row of {} gives no range for {}", verb.name, name);
    return *range;
}

} // namespace

void Request::set(std::string_view name, std::string value) {
    const Option& known = find_option(*verb, name);
    if (known.value.type == ValueType::duration)
        value = without_needless_spaces(value);
    std::erase_if(options, [&](const auto& option) { return option.first == known.name; });
    options.emplace_back(known.name, std::move(value));
}

void Request::check_arguments() const {
    const bool too_few = arguments.size() < arguments_needed(*this);
    if (!too_few && arguments.size() <= verb->most_arguments())
        return;
    const std::string usage = verb->arguments.empty() ? "none" : verb->usage();
    throw Error(ErrorCode::syntax, "too {} arguments: {} takes {}", too_few ? "few" : "many",
                verb->name, usage);
}

void Request::take_words(const std::vector<std::string>& words) {
    std::size_t count = words.size();
    if (verb->takes_text())
        count = std::min(count, verb->most_arguments());
    arguments.clear();
    for (std::size_t i = 0; i < count; ++i)
        add_argument(*this, words[i]);
    for (std::size_t i = count; i < words.size(); ++i) {
        if (i > count)
            text += ' ';
        text += words[i];
    }
    check_arguments();
}

std::optional<std::string_view> Request::option(std::string_view name) const {
    for (const auto& [key, value] : options) {
        if (key == name)
            return value;
    }
    return std::nullopt;
}

std::optional<bool> Request::on_off(std::string_view name) const {
    const auto given = option(name);
    if (!given)
        return std::nullopt;
    value_in_row(*verb, name, ValueType::on_off);
    return parse_switch(name, *given);
}

std::optional<int> Request::integer(std::string_view name) const {
    if (!option(name))
        return std::nullopt;
    const Range range = range_in_row(*verb, name, ValueType::integer);
    return integer(name, static_cast<int>(range.least), static_cast<int>(range.most));
}

std::optional<int> Request::integer(std::string_view name, int least, int most) const {
    const auto given = option(name);
    if (!given)
        return std::nullopt;
    value_in_row(*verb, name, ValueType::integer);
    return parse_integer(name, *given, least, most);
}

std::optional<double> Request::number(std::string_view name) const {
    const auto given = option(name);
    if (!given)
        return std::nullopt;
    const Range range = range_in_row(*verb, name, ValueType::number);
    return parse_number(name, *given, range.least, range.most);
}

std::optional<Duration> Request::duration(std::string_view name) const {
    const auto given = option(name);
    if (!given)
        return std::nullopt;
    value_in_row(*verb, name, ValueType::duration);
    return parse_duration(name, *given);
}

std::optional<std::size_t> Request::choice(std::string_view name) const {
    const auto given = option(name);
    if (!given)
        return std::nullopt;
    return parse_choice(name, *given, value_in_row(*verb, name, ValueType::choice).choices);
}

std::optional<std::string_view> Request::colour() const {
    for (const Option& known : verb->options) {
        if (known.value.type == ValueType::colour && option(known.name))
            return option(known.name);
    }
    return std::nullopt;
}

} // namespace hd44780
