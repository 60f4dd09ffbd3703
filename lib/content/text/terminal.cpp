#include "content/text/terminal.h"

#include "base/utf8.h"
#include "content/text/unicode.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace hd44780 {
namespace {

constexpr std::size_t longest_line = 1024;
constexpr std::size_t longest_sequence = 256;

/// How many bytes at the end are the start of a character whose rest is yet to come.
std::size_t unfinished_bytes(std::string_view bytes) {
    for (std::size_t count = 1; count <= 3 && count <= bytes.size(); ++count) {
        const auto byte = static_cast<unsigned char>(bytes[bytes.size() - count]);
        if (byte < 0x80)
            break;
        if (byte >= 0xc0)
            return count < (byte >= 0xf0 ? 4U : byte >= 0xe0 ? 3U : 2U) ? count : 0;
    }
    return 0;
}

} // namespace

void Terminal::feed(std::string_view bytes) {
    partial_ += bytes;
    const std::size_t whole = partial_.size() - unfinished_bytes(partial_);
    for (const char32_t character : decode_utf8(std::string_view(partial_).substr(0, whole)))
        take(character);
    partial_.erase(0, whole);
}

void Terminal::finish() {
    for (const char32_t character : decode_utf8(std::exchange(partial_, {})))
        take(character);
    leave_line();
}

std::deque<std::string> Terminal::lines() const {
    std::deque<std::string> text;
    for (const std::u32string& line : lines_)
        text.push_back(encode_utf8(line));
    if (text.back().empty())
        text.pop_back();
    if (text.size() > most_lines_)
        text.pop_front();
    return text;
}

std::string Terminal::open_line() const {
    return changed_ ? encode_utf8(lines_[row_]) : "";
}

void Terminal::take(char32_t character) {
    std::u32string& line = lines_[row_];
    if (!escape_.empty()) {
        // A sequence has ended when it would not take one more character.
        const std::u32string probe = escape_ + character + U'm';
        const std::size_t length = escape_sequence_length(probe);
        if (length == probe.size()) {
            escape_ += escape_.size() < longest_sequence ? std::u32string{character} : U"";
            return;
        }
        escape_.clear();
        if (length == probe.size() - 1)
            return control(std::u32string_view(probe).substr(0, length));
    }
    if (character == U'\x1b') {
        escape_ = character;
    } else if (character == U'\n' || character == U'\f') {
        leave_line();
        move_down();
    } else if (character == U'\r') {
        leave_line();
        rewriting_ = true;
        column_ = 0;
    } else if (character == U'\b') {
        column_ -= column_ > 0 ? 1 : 0;
    } else if ((character >= U' ' || character == U'\t') && column_ < longest_line) {
        line.resize(std::max(line.size(), column_ + 1), U' ');
        line[column_++] = character;
        changed_ = true;
    }
}

void Terminal::control(std::u32string_view sequence) {
    if (sequence.size() < 3 || sequence[1] != U'[' || sequence[2] == U'?')
        return;
    const std::size_t number = std::min<std::size_t>(
        std::strtoul(encode_utf8(sequence.substr(2)).c_str(), nullptr, 10), longest_line);
    const std::size_t steps = std::max<std::size_t>(number, 1);
    const char32_t command = sequence.back();
    if (std::u32string_view(U"AFGH").find(command) != sequence.npos) {
        leave_line();
        rewriting_ = true;
    }
    if (command == U'A' || command == U'F' || command == U'H')
        row_ -= command == U'H' ? row_ : std::min(row_, steps);
    if (command == U'F' || command == U'G' || command == U'H')
        column_ = command == U'G' ? steps - 1 : 0;
    if (command == U'C' || command == U'D')
        column_ = command == U'C' ? std::min(column_ + steps, longest_line)
                                  : column_ - std::min(column_, steps);
    if (command == U'J' && number != 1) {
        lines_.resize(number == 0 ? row_ + 1 : 1);
        row_ = lines_.size() - 1;
    }
    if ((command == U'J' || command == U'K') && number != 1)
        lines_[row_].resize(number == 0 ? std::min(column_, lines_[row_].size()) : 0);
}

void Terminal::leave_line() {
    if (std::exchange(changed_, false))
        on_line_(encode_utf8(lines_[row_]));
}

void Terminal::move_down() {
    column_ = 0;
    rewriting_ = false;
    if (++row_ == lines_.size())
        lines_.emplace_back();
    if (lines_.size() > most_lines_ + 1) {
        lines_.pop_front();
        --row_;
    }
}

} // namespace hd44780
