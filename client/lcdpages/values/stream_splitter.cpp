#include "lcdpages/values/stream_splitter.h"

#include "base/strings.h"
#include "lcdpages/values/limits.h"

namespace hd44780::pages {

StreamSplitter::StreamSplitter(Format format, Callbacks callbacks)
    : format_(format), callbacks_(std::move(callbacks)),
      terminal_(1, [this](const std::string& line) { callbacks_.take(line); }) {}

void StreamSplitter::feed(std::string_view piece) {
    const std::string_view line_ends = format_ == Format::text ? "\n" : "\r\n";
    while (!piece.empty()) {
        const std::size_t last = std::min(piece.find_first_of(line_ends), piece.size() - 1);
        const std::string_view part = piece.substr(0, last + 1);
        if (format_ == Format::text)
            feed_terminal(part);
        else
            feed_data(part);
        is_at_line_start_ = line_ends.find(part.back()) != line_ends.npos;
        piece.remove_prefix(part.size());
    }
}

void StreamSplitter::feed_terminal(std::string_view part) {
    terminal_.feed(part);
    // The terminal passes over an empty line, but with one a player says that it has stopped.
    if (is_at_line_start_ && (part == "\n" || part == "\r\n"))
        callbacks_.take("");
}

void StreamSplitter::feed_data(std::string_view part) {
    if (is_in_document_ && is_at_line_start_) {
        if (part.find_first_of("{[") == 0) // The last one was cut short.
            end_reading();
        else if (part.find_first_of("}]") == 0)
            is_in_document_ = false;
    }
    if (text_.size() + part.size() <= most_text_bytes) {
        text_ += part;
    } else if (!is_too_long_) {
        is_too_long_ = true;
        callbacks_.too_long();
    }
    if (is_in_document_ || (part.back() != '\n' && part.back() != '\r'))
        return;
    const std::string_view line = trim(text_);
    if (format_ == Format::json && (line == "{" || line == "["))
        is_in_document_ = true;
    else
        end_reading();
}

void StreamSplitter::end_reading() {
    if (!is_too_long_ && !trim(text_).empty())
        callbacks_.take(trim(text_));
    text_.clear();
    is_too_long_ = false;
    is_in_document_ = false;
}

} // namespace hd44780::pages
