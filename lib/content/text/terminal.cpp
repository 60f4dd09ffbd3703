#include "content/text/terminal.h"

#include "base/utf8.h"
#include "content/text/unicode.h"

#include <algorithm>
#include <cstdlib>

namespace hd44780 {
namespace {

constexpr std::size_t longest_line = 1024;
constexpr std::size_t longest_sequence = 256;

// The parameter of the sequences that erase. Any other erases all.
constexpr std::size_t erase_to_end = 0;
constexpr std::size_t erase_to_start = 1;

constexpr unsigned char first_continuation_byte = 0x80;
constexpr unsigned char first_lead_byte = 0xc0;

/// The bytes of the UTF-8 character that starts with this one.
std::size_t length_from_lead(unsigned char byte) {
    if (byte >= 0xf0)
        return 4;
    if (byte >= 0xe0)
        return 3;
    return 2;
}

/// How many bytes at the end are the start of a character whose rest is yet to come.
std::size_t unfinished_bytes(std::string_view bytes) {
    for (std::size_t count = 1; count <= 3 && count <= bytes.size(); ++count) {
        const auto byte = static_cast<unsigned char>(bytes[bytes.size() - count]);
        if (byte < first_continuation_byte)
            break;
        if (byte >= first_lead_byte)
            return count < length_from_lead(byte) ? count : 0;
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
    for (const char32_t character : decode_utf8(partial_))
        take(character);
    partial_.clear();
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
    if (!escape_.empty() && continue_sequence(character))
        return;
    if (character == U'\x1b') {
        escape_ = character;
    } else if (character == U'\n' || character == U'\f') {
        leave_line();
        move_down();
    } else if (character == U'\r') {
        start_rewriting();
        column_ = 0;
    } else if (character == U'\b') {
        if (column_ > 0)
            --column_;
    } else if ((character >= U' ' || character == U'\t') && column_ < longest_line) {
        std::u32string& line = lines_[row_];
        line.resize(std::max(line.size(), column_ + 1), U' ');
        line[column_] = character;
        ++column_;
        changed_ = true;
    }
}

bool Terminal::continue_sequence(char32_t character) {
    // A sequence has ended when it would not take one more character.
    const std::u32string probe = escape_ + character + U'm';
    const std::size_t length = escape_sequence_length(probe);
    if (length == probe.size()) {
        if (escape_.size() < longest_sequence)
            escape_ += character;
        return true;
    }
    escape_.clear();
    if (length != probe.size() - 1)
        return false;
    control(std::u32string_view(probe).substr(0, length));
    return true;
}

void Terminal::control(std::u32string_view sequence) {
    if (sequence.size() < 3 || sequence[1] != U'[' || sequence[2] == U'?')
        return;
    const std::size_t number = std::min<std::size_t>(
        std::strtoul(encode_utf8(sequence.substr(2)).c_str(), nullptr, 10), longest_line);
    const std::size_t steps = std::max<std::size_t>(number, 1);
    switch (sequence.back()) {
    case U'A': // Cursor up.
        start_rewriting();
        row_ -= std::min(row_, steps);
        break;
    case U'C': // Cursor right.
        column_ = std::min(column_ + steps, longest_line);
        break;
    case U'D': // Cursor left.
        column_ -= std::min(column_, steps);
        break;
    case U'F': // Cursor to the start of a preceding line.
        start_rewriting();
        row_ -= std::min(row_, steps);
        column_ = 0;
        break;
    case U'G': // Cursor to a column.
        start_rewriting();
        column_ = steps - 1;
        break;
    case U'H': // Cursor to a position, which is taken to be the top left.
        start_rewriting();
        row_ = 0;
        column_ = 0;
        break;
    case U'J':
        erase_in_display(number);
        break;
    case U'K':
        erase_in_line(number);
        break;
    default:
        break;
    }
}

void Terminal::erase_in_display(std::size_t mode) {
    if (mode == erase_to_start)
        return;
    if (mode != erase_to_end)
        row_ = 0;
    lines_.resize(row_ + 1);
    erase_in_line(mode);
}

void Terminal::erase_in_line(std::size_t mode) {
    std::u32string& line = lines_[row_];
    if (mode == erase_to_end)
        line.resize(std::min(column_, line.size()));
    else if (mode != erase_to_start)
        line.clear();
}

void Terminal::start_rewriting() {
    leave_line();
    rewriting_ = true;
}

void Terminal::leave_line() {
    if (!changed_)
        return;
    changed_ = false;
    on_line_(encode_utf8(lines_[row_]));
}

void Terminal::move_down() {
    column_ = 0;
    rewriting_ = false;
    ++row_;
    if (row_ == lines_.size())
        lines_.emplace_back();
    if (lines_.size() > most_lines_ + 1) {
        lines_.pop_front();
        --row_;
    }
}

} // namespace hd44780
