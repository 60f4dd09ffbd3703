#include "base/strings.h"
#include "base/values.h"
#include "lcdpages/actions/context.h"
#include "lcdpages/actions/kinds.h"
#include "protocol/request.h"

namespace hd44780::pages {
namespace {

void check_level(std::string_view name, std::string_view level,
                 const std::vector<std::string_view>& words) {
    if (std::ranges::count(words, lowercase(level)) > 0)
        return;
    try {
        parse_integer(name, level.substr(0, level.rfind('%')), 0, 100);
    } catch (const Error&) {
        throw Error(ErrorCode::invalid, "{} must be a percentage or {}, not {}", name,
                    alternatives(words), quote(level));
    }
}

/// The options may be written as for the socket, or as for lcdctl.
Request request_in(const ActionKey& key) {
    const std::string text = key.setting.text();
    std::string line = "backlight";
    bool wants_value = false;
    for (std::string_view word : words_of(text)) {
        line += wants_value ? '=' : ' ';
        wants_value = word.starts_with("--") && word.find('=') == word.npos;
        line += word.substr(word.starts_with("--") ? 2 : 0);
    }
    Request request = parse_request(line);
    request.duration("ttl");
    if (const auto colour = request.colour())
        Colour::parse(*colour);
    if (const auto then = request.option("then"))
        check_level("then", *then, {"previous"});
    if (!request.arguments.empty() && !key.is_chosen(request.arguments.front()))
        check_level("the level", request.arguments.front(), {"on", "off", "toggle"});
    return request;
}

Step parse_backlight(const ActionKey& key) {
    const Request request = key.setting.parse([&] { return request_in(key); });
    const bool takes_chosen =
        !request.arguments.empty() && key.is_chosen(request.arguments.front());
    return [request, takes_chosen](ActionContext& context, const Occasion& occasion) {
        Request filled = request;
        if (takes_chosen)
            filled.arguments.front() = chosen_of(occasion);
        context.send_request(format_request(std::move(filled)), occasion);
    };
}

} // namespace

extern const ActionKind backlight_action{.key = "backlight", .parse = parse_backlight};

} // namespace hd44780::pages
