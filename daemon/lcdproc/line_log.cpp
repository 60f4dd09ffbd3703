#include "lcdproc/line_log.h"

#include "lcdproc/words.h"
#include "runtime/logging.h"

namespace hd44780::lcdproc {

void LineLog::note_request(std::string_view client, std::string_view line) {
    Words words;
    try {
        words = split_words(line);
    } catch (const Error&) {
        is_private_ = true;
        return log::debug(fmt::format("{}: (a line with bad quotes or braces)", client));
    }
    if (words.empty())
        return;
    is_private_ = words[0].starts_with("menu_");
    constexpr std::size_t public_words = 3; // The command, the menu and the item.
    if (is_private_ && words.size() > public_words)
        log::debug(
            fmt::format(R"({}: {} "{}" "{}" (hidden))", client, words[0], words[1], words[2]));
    else
        log::debug(fmt::format("{}: {}", client, line));
}

void LineLog::note_reply(std::string_view client, std::string_view line) const {
    constexpr std::string_view refusal = "huh?";
    if (line.starts_with(refusal))
        log::debug(fmt::format("{} gets {}", client, is_private_ ? refusal : line));
}

} // namespace hd44780::lcdproc
