#include "lcdpages/alerts/alerts.h"

#include "protocol/request.h"

#include <algorithm>

namespace hd44780::pages {
namespace {

bool can_fill(const Template& text, const Readings& readings) {
    return std::ranges::all_of(
        text.values(), [&](const std::string& name) { return readings.reading(name) != nullptr; });
}

std::string notify_request(const Alert& alert, std::size_t index, const Readings& readings) {
    Request request(find_verb("notify"));
    request.set("layer", fmt::format("lcdpages.alert{}", index + 1));
    request.set("ttl", fmt::format("{:.2f}", in_seconds(alert.shows)));
    request.set("flash", "on");
    if (!alert.color.empty())
        request.set("color", alert.color);
    request.text = alert.text.fill(readings);
    return format_request(std::move(request));
}

} // namespace

Names Alerts::wanted_values(const Readings& readings, Time now) {
    Names wanted;
    for (Trigger& trigger : triggers_) {
        const Alert& alert = trigger.alert();
        wanted.insert(alert.condition.value);
        if (trigger.update(readings.reading(alert.condition.value), now))
            wanted.merge(alert.text.values());
    }
    return wanted;
}

std::vector<Alerts::Notification> Alerts::due(const Readings& readings, Time now) {
    constexpr Duration wait_for_text = 1500ms;
    std::vector<Notification> notifications;
    for (std::size_t i = 0; i < triggers_.size(); ++i) {
        const Alert& alert = triggers_[i].alert();
        const auto since = triggers_[i].update(readings.reading(alert.condition.value), now);
        if (since && (now >= *since + wait_for_text || can_fill(alert.text, readings)))
            notifications.push_back({.alert = i, .request = notify_request(alert, i, readings)});
    }
    return notifications;
}

} // namespace hd44780::pages
