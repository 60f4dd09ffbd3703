#include "lcdctl/remarks.h"

#include "base/strings.h"
#include "base/values.h"

#include <algorithm>

namespace hd44780::client {
namespace {

/// Empty for a notification or the light, and nothing for a request that writes no field.
std::optional<std::string_view> layer_of(const Request& request) {
    if (request.verb->name == "notify" || request.verb->name == "backlight")
        return "";
    if (request.verb->name == "print" || request.verb->usage.starts_with("ROW "))
        return request.option("layer").value_or("main");
    return std::nullopt;
}

bool is_about(const nlohmann::json& remark, const Request& request) {
    const bool is_of_light = remark.at("cause") == "light";
    if (is_of_light || request.verb->name == "backlight")
        return is_of_light && (request.verb->name == "backlight" || request.option("color") ||
                               request.option("colour"));
    const auto number = [](std::string_view word) { return parse_integer("", word, 1, 1000); };
    return layer_of(request) == remark.at("layer").get<std::string>() &&
           remark.at("row") == (request.arguments.empty() ? 1 : number(request.arguments[0])) &&
           remark.at("column") == number(request.option("column").value_or("1"));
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

void warn(std::string_view message) {
    fmt::print(stderr, "lcdctl: {}\n", printable(message));
}

} // namespace hd44780::client
