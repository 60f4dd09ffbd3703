#include "base/strings.h"
#include "lcdpages/actions/context.h"
#include "lcdpages/actions/kinds.h"
#include "lcdpages/file/topics.h"
#include "lcdpages/mqtt/broker.h"

#include <nlohmann/json.hpp>

namespace hd44780::pages {
namespace {

/// The texts before, between and after the words $VALUE and $CHOICE.
std::vector<std::string> parts_of_payload(const Setting& payload, const ActionKey& key) {
    const ActionKey own{payload, key.section, key.has_chosen, key.scope, key.action};
    if (payload.is_table() || payload.is_list())
        payload.fail(R"(must be a text; put JSON in single quotes, as in '{"state": "ON"}')");
    const std::string text = payload.text();
    std::vector<std::string> parts(1);
    for (std::string_view rest = text; !rest.empty();) {
        const auto* word = std::ranges::find_if(
            words_for_chosen, [&](std::string_view one) { return rest.starts_with(one); });
        if (word != words_for_chosen.end() && own.is_chosen(*word)) {
            parts.emplace_back();
            rest.remove_prefix(word->size());
        } else if (rest.starts_with("${")) {
            payload.fail("cannot contain ${NAME}; only $VALUE and $CHOICE are filled in");
        } else {
            parts.back() += rest.front();
            rest.remove_prefix(1);
        }
    }
    return parts;
}

/// In JSON, what was chosen cannot end the string that it stands in.
std::string filled_payload(const std::vector<std::string>& parts, std::string chosen) {
    if (const std::string_view start = trim(parts.front());
        start.starts_with('{') || start.starts_with('[')) {
        chosen =
            nlohmann::json(chosen).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
        chosen = chosen.substr(1, chosen.size() - 2);
    }
    std::string payload = parts.front();
    for (std::size_t place = 1; place < parts.size(); ++place)
        payload += chosen + parts[place];
    return payload;
}

Step parse_publish(const ActionKey& key) {
    if (!key.scope.has_broker)
        key.setting.fail("needs the section [mqtt], with a broker");
    const std::string topic = topic_in(key.setting);
    for (const std::string_view word : {"$VALUE", "$CHOICE", "${"}) {
        if (topic.find(word) != topic.npos)
            key.setting.fail(
                "cannot contain $VALUE, $CHOICE or ${NAME}; write one menu item for each topic");
    }
    const auto payload = key.section.find("payload");
    const std::vector<std::string> parts =
        payload ? parts_of_payload(*payload, key) : std::vector<std::string>(2);
    const auto retain = key.section.find("retain");
    const bool is_retained = retain && retain->boolean();

    return [topic, parts, is_retained](ActionContext& context, const Occasion& occasion) {
        const std::string chosen = occasion.choice.value_or(occasion.value.value_or(""));
        context.broker().publish_confirmed(
            {topic, filled_payload(parts, chosen), is_retained},
            [&context, title = occasion.title](const std::string& cause) {
                context.fail(title, {.cause = cause, .brief = cause});
            });
    };
}

} // namespace

extern const ActionKind publish_action{
    .key = "publish", .own_keys = "payload retain", .parse = parse_publish};

} // namespace hd44780::pages
