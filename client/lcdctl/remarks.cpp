#include "lcdctl/remarks.h"

#include "base/values.h"
#include "lcdctl/output.h"

#include <algorithm>

namespace hd44780::client {
namespace {

/// Empty for a notification or the light, and nothing for a request that writes no field.
std::optional<std::string_view> layer_of(const Request& request) {
    switch (request.verb->shows) {
    case Shows::field:
        return request.option("layer").value_or("main");
    case Shows::overlay:
        return "(overlay)";
    case Shows::notification:
    case Shows::light:
        return "";
    case Shows::nothing:
        break;
    }
    return std::nullopt;
}

int place_number(std::string_view word) {
    return parse_integer("", word, 1, 1000);
}

bool is_about(const nlohmann::json& remark, const Request& request) {
    const bool sets_light = request.verb->shows == Shows::light;
    if (remark.at("cause") == "light")
        return sets_light || request.colour();
    if (sets_light || layer_of(request) != remark.at("layer").get<std::string>())
        return false;
    const int row = request.verb->draws_at_row() ? place_number(request.arguments.at(0)) : 1;
    const int column = place_number(request.option("column").value_or("1"));
    return remark.at("row") == row && remark.at("column") == column;
}

} // namespace

void Remarks::tell(Link& link, const std::vector<Request>& requests) {
    std::set<std::string_view> layers;
    for (const Request& request : requests) {
        if (const auto layer = layer_of(request))
            layers.insert(*layer);
    }
    for (const std::string_view layer : layers) {
        const nlohmann::json reply = link.ask(fmt::format("explain layer={}", layer));
        for (const nlohmann::json& remark : reply.at("remarks")) {
            const auto concerns = [&](const Request& request) { return is_about(remark, request); };
            const bool is_of_light = remark.at("cause") == "light";
            const std::string key = nlohmann::json{layer, remark.at("row"), remark.at("column"),
                                                   remark.at(is_of_light ? "text" : "cause")}
                                        .dump();
            if (std::ranges::any_of(requests, concerns) && told_.insert(key).second)
                warn(remark.at("text").get<std::string>());
        }
    }
}

} // namespace hd44780::client
