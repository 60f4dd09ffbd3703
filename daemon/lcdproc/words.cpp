#include "lcdproc/words.h"

#include "base/error.h"

#include <algorithm>
#include <cstdlib>

namespace hd44780::lcdproc {
namespace {

constexpr std::string_view word_gaps = " \t";
constexpr std::size_t most_words = 64;

Error unparsable() {
    return {ErrorCode::syntax, "Could not parse command"};
}

char take_escaped(std::string_view& rest) {
    if (rest.empty())
        throw unparsable();
    const char letter = rest.front();
    rest.remove_prefix(1);
    switch (letter) {
    case 'n':
        return '\n';
    case 'r':
        return '\r';
    case 't':
        return '\t';
    default:
        return letter;
    }
}

std::string take_grouped_word(std::string_view& rest) {
    std::string_view ends = word_gaps;
    std::string word;
    while (!rest.empty()) {
        const char next = rest.front();
        rest.remove_prefix(1);
        if (ends.find(next) != ends.npos)
            return word;
        const bool in_group = ends != word_gaps;
        if (next == '"' && !in_group)
            ends = "\"";
        else if (next == '{' && !in_group)
            ends = "}";
        else if (next == '\\')
            word += take_escaped(rest);
        else
            word += next;
    }
    if (ends != word_gaps)
        throw unparsable();
    return word;
}

} // namespace

Words split_words(std::string_view line) {
    Words words;
    std::size_t start = line.find_first_not_of(word_gaps);
    while (start != line.npos) {
        if (words.size() == most_words)
            throw unparsable();
        line.remove_prefix(start);
        words.push_back(take_grouped_word(line));
        start = line.find_first_not_of(word_gaps);
    }
    return words;
}

std::string huh(const Error& error) {
    return fmt::format("huh? {}", error.what());
}

int leading_number(std::string_view word) {
    constexpr long huge = 1'000'000;
    return static_cast<int>(
        std::clamp(std::strtol(std::string(word).c_str(), nullptr, 10), -huge, huge));
}

} // namespace hd44780::lcdproc
