// The target for the payloads that come under the display's MQTT topic.

#include "base/utf8.h"
#include "checks.h"
#include "lcdpages/mqtt/payloads.h"
#include "lcdpages/mqtt/pushed_pages.h"
#include "lcdpages/values/failure.h"
#include "protocol/request.h"
#include "targets.h"

namespace hd44780 {
namespace {

/// Only a ReadError keeps the payload out of the log, so any other error is a bug.
template <typename Read>
void try_payload(const Read& read) {
    try {
        read();
    } catch (const pages::ReadError& error) {
        insist(printable(error.what()) == error.what(), "a cause is not printable");
    }
}

void check_text_request(const std::string& line, std::string_view verb, const std::string& text) {
    insist(line.find_first_of("\r\n") == line.npos, "a text has ended its request");
    const Request request = parse_request(line);
    insist(request.verb->name == verb && request.is_on("literal") &&
               request.option("layer") == "own",
           "a text has changed its request");
    insist(text_of(request) == text && is_utf8(text), "a text does not arrive as it is");
}

} // namespace

void fuzz_mqtt(std::string_view input) {
    try_payload([&] {
        const pages::Notice notice = pages::read_notice(input);
        check_text_request(pages::notice_request(notice, "own"), "notify", notice.text);
    });
    try_payload([&] {
        const std::string text = pages::read_row_text(input);
        check_text_request(pages::row_request(1, text, "own"), "write", text);
    });
    try_payload([&] {
        const pages::LightChange change = pages::read_light_change(input);
        insist(change.level.value_or(0) >= 0 && change.level.value_or(0) <= 100,
               "a level is wrong");
        for (const std::string& line : pages::light_requests(change))
            insist(parse_request(line).verb->name == "backlight",
                   "a light has made another request");
    });
    pages::PushedPages pushed;
    try_payload([&] { pushed.take("own", {.payload = std::string(input)}, beginning); });
    insist(pushed.expire(beginning) > beginning, "a page has ended before it showed");
    for (const pages::Page& page : pages::fit(pushed.pages(), 2)) {
        insist(page.values.empty() && page.turn >= 100ms, "a page names a value, or has no turn");
        for (const pages::Row& row : page.rows)
            insist(row.left.fill({}).find('{') == std::string::npos, "a row can name a glyph");
    }
}

} // namespace hd44780
