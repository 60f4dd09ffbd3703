#pragma once

#include "content/text/terminal.h"
#include "lcdpages/values/fields.h"

namespace hd44780::pages {

/// Cuts what a stream prints into readings: lines as a terminal would leave them, or with a format,
/// lines as they are. A JSON document may have several lines, if those inside it are indented.
class StreamSplitter {
public:
    struct Callbacks {
        std::function<void(std::string_view text)> take;
        /// In the place of a reading that is beyond most_text_bytes.
        std::function<void()> too_long;
    };

    StreamSplitter(Format format, Callbacks callbacks);
    StreamSplitter(const StreamSplitter&) = delete;
    StreamSplitter& operator=(const StreamSplitter&) = delete;

    /// The piece may be cut anywhere.
    void feed(std::string_view piece);

private:
    /// A line's end, if there is one, is its last byte.
    void feed_terminal(std::string_view part);
    void feed_data(std::string_view part);
    void end_reading();

    Format format_;
    Callbacks callbacks_;
    Terminal terminal_;
    bool is_at_line_start_ = true;
    std::string text_;
    bool is_too_long_ = false;
    bool is_in_document_ = false; ///< One of several lines, whose last has not begun.
};

} // namespace hd44780::pages
