#pragma once

#include <string>
#include <string_view>

namespace hd44780::lcdproc {

/// A client's line and the refusal of it, in the debug log. A line for a menu may hold a password,
/// so only its command and the item's place are logged.
class LineLog {
public:
    void note_request(std::string_view client, std::string_view line);
    /// Logs it only if it is a refusal.
    void note_reply(std::string_view client, std::string_view line) const;

private:
    bool is_private_ = false; ///< Of the last request.
};

} // namespace hd44780::lcdproc
