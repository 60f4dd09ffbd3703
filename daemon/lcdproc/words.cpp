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
    const std::size_t control = std::string_view("nrt").find(letter);
    return control == rest.npos ? letter : "\n\r\t"[control];
}

std::string take_grouped_word(std::string_view& rest) {
    std::string_view ends = word_gaps;
    std::string word;
    while (!rest.empty()) {
        const char next = rest.front();
        rest.remove_prefix(1);
        if (ends.find(next) != ends.npos)
            return word;
        if (ends == word_gaps && (next == '"' || next == '{'))
            ends = next == '"' ? "\"" : "}";
        else
            word += next == '\\' ? take_escaped(rest) : next;
    }
    if (ends != word_gaps)
        throw unparsable();
    return word;
}

} // namespace

Words split_words(std::string_view line) {
    Words words;
    for (std::size_t start = 0; (start = line.find_first_not_of(word_gaps)) != line.npos;) {
        if (words.size() == most_words)
            throw unparsable();
        line.remove_prefix(start);
        words.push_back(take_grouped_word(line));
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
