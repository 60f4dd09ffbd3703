#pragma once

#include <deque>
#include <functional>
#include <string>

namespace hd44780 {

/// The last lines that a terminal would show of a stream, in bounded memory. It follows carriage
/// returns, backspaces, and the sequences that erase or move; it drops all others.
class Terminal {
public:
    using Take = std::function<void(const std::string& line)>;

    /// `on_line` gets each line as it is left, by a line end or by a return to its start.
    Terminal(std::size_t lines, Take on_line) : most_lines_(lines), on_line_(std::move(on_line)) {}

    /// A piece of UTF-8, which may be cut anywhere.
    void feed(std::string_view bytes);
    /// At the stream's end.
    void finish();

    /// From the top. The last is left out while nothing is written on it.
    std::deque<std::string> lines() const;
    /// The line that is being written, if it has changed since it was last left.
    std::string open_line() const;
    /// Whether that line is being written over an earlier one, as progress reports are.
    bool is_rewriting() const { return rewriting_; }

private:
    void take(char32_t character);
    /// False if the character is no part of the escape sequence, which has then ended without it.
    bool continue_sequence(char32_t character);
    void control(std::u32string_view sequence);
    void erase_in_display(std::size_t mode);
    void erase_in_line(std::size_t mode);
    /// For a move back to what has been written.
    void start_rewriting();
    void leave_line();
    void move_down();

    std::size_t most_lines_;
    Take on_line_;
    std::deque<std::u32string> lines_{1};
    std::size_t row_ = 0;
    std::size_t column_ = 0;
    bool changed_ = false;
    bool rewriting_ = false;
    std::string partial_;   ///< The start of a character.
    std::u32string escape_; ///< The start of a sequence.
};

} // namespace hd44780
