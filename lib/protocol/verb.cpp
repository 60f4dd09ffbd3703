#include "protocol/verb.h"

#include <algorithm>

namespace hd44780 {
namespace {

std::string usage_of(const Argument& argument) {
    if (!argument.usage.empty())
        return std::string(argument.usage);
    if (argument.most > 1)
        return argument.value.label() + "...";
    return argument.value.label();
}

void append_with(char separator, std::string& text, std::string_view more) {
    if (!text.empty() && !more.empty())
        text += separator;
    text += more;
}

} // namespace

std::string Value::label() const {
    std::string text;
    for (const std::string_view word : choices)
        append_with('|', text, word);
    append_with('|', text, placeholder);
    return text;
}

Value value::on_off() {
    return {.type = ValueType::on_off};
}

Value value::integer(std::optional<Range> range) {
    return {.type = ValueType::integer, .placeholder = "N", .range = range};
}

Value value::number(Range range) {
    return {.type = ValueType::number, .placeholder = "N", .range = range};
}

Value value::duration() {
    return {.type = ValueType::duration, .placeholder = "TIME"};
}

Value value::choice(std::vector<std::string_view> choices) {
    return {.type = ValueType::choice, .choices = std::move(choices)};
}

Value value::colour() {
    return {.type = ValueType::colour, .placeholder = "COLOR"};
}

Value value::file() {
    return {.type = ValueType::file, .placeholder = "FILE"};
}

Value value::word(std::string_view placeholder) {
    return {.type = ValueType::word, .placeholder = placeholder};
}

Value value::text() {
    return {.type = ValueType::text, .placeholder = "TEXT"};
}

Value value::hidden_from_log(Value value) {
    value.is_private = true;
    return value;
}

std::string Verb::usage() const {
    std::string needed;
    std::string optional;
    for (const Argument& argument : arguments)
        append_with(' ', argument.need == Need::optional ? optional : needed, usage_of(argument));
    if (!optional.empty())
        append_with(' ', needed, '[' + optional + ']');
    return needed;
}

std::size_t Verb::least_arguments() const {
    return std::ranges::count_if(arguments, [](const Argument& argument) {
        return argument.need == Need::always && !argument.value.is_text();
    });
}

std::size_t Verb::most_arguments() const {
    std::size_t count = 0;
    for (const Argument& argument : arguments) {
        if (!argument.value.is_text())
            count += argument.most;
    }
    return count;
}

const Argument& Verb::argument_at(std::size_t index) const {
    return arguments.at(std::min(index, arguments.size() - 1));
}

const Option* Verb::find_option(std::string_view wanted) const {
    const auto found = std::ranges::find(options, wanted, &Option::name);
    return found == options.end() ? nullptr : &*found;
}

bool Verb::takes_text() const {
    return !arguments.empty() && arguments.back().value.is_text();
}

bool Verb::takes_only_text() const {
    return takes_text() && arguments.size() == 1;
}

bool Verb::takes_items() const {
    return !arguments.empty() && arguments.back().value.type == ValueType::item;
}

bool Verb::takes_list() const {
    return !arguments.empty() && arguments.back().most > 1;
}

bool Verb::draws_at_row() const {
    return arguments.size() == 2 && arguments.front().value.type == ValueType::row;
}

bool Verb::replies_with_json() const {
    return kind == VerbKind::query || kind == VerbKind::slow_query || kind == VerbKind::question;
}

} // namespace hd44780
