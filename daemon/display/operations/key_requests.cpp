#include "display/operations/key_requests.h"

#include "content/scene/layer_stack.h"

#include <nlohmann/json.hpp>

namespace hd44780 {

KeyInterest read_key_interest(const Request& request) {
    KeyInterest interest{.grabs = request.is_on("grab"), .long_presses = request.is_on("long")};
    for (const std::string& word : request.arguments)
        interest.names.push_back(parse_key_name(word));
    if (const auto layer = request.option("layer")) {
        if (!interest.grabs)
            throw Error(ErrorCode::invalid, "layer applies only to a grab");
        interest.layer = parse_layer_name(*layer);
    }
    return interest;
}

nlohmann::json describe_key(const KeyEvent& event) {
    nlohmann::json described{
        {"key", event.key}, {"action", name_of(event.action)}, {"taken", event.taken}};
    if (event.turn != KnobTurn::none)
        described["turn"] = name_of(event.turn);
    return described;
}

} // namespace hd44780
