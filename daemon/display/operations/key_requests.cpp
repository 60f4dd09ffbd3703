#include "display/operations/key_requests.h"

#include "base/limits.h"
#include "content/scene/layer_stack.h"

#include <nlohmann/json.hpp>

namespace hd44780 {

KeyInterest read_key_interest(const Request& request) {
    KeyInterest interest{.grabs = request.is_on("grab"), .long_presses = request.is_on("long")};
    for (const std::string& word : request.arguments)
        interest.names.push_back(parse_key_name(word));
    if (const auto layer = request.option("layer")) {
        if (!interest.grabs)
            throw Error(ErrorCode::invalid,
                        "the option layer applies only to a grab; add the option grab");
        interest.layer = parse_layer_name(*layer);
    }
    return interest;
}

void keep_feed(OwnFeeds& feeds, std::shared_ptr<KeyFeed> feed, const Request& request) {
    if (!request.is_on("add"))
        feeds.clear();
    if (feeds.size() >= limits::key_feeds)
        throw Error(ErrorCode::limit, "the limit of {} requests for keys is reached",
                    limits::key_feeds);
    feeds.push_back(std::move(feed));
}

nlohmann::json describe_key(const KeyEvent& event) {
    nlohmann::json described{
        {"key", event.key}, {"action", name_of(event.action)}, {"taken", event.taken}};
    if (event.turn != KnobTurn::none)
        described["turn"] = name_of(event.turn);
    if (event.is_simulated)
        described["simulated"] = true;
    return described;
}

} // namespace hd44780
