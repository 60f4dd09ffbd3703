#include "lcdpages/mqtt/reports.h"

#include "common/screenshot.h"
#include "lcdpages/mqtt/discovery.h"

#include <nlohmann/json.hpp>

namespace hd44780::pages {
namespace {

// Text that scrolls changes several times a second, and Home Assistant records each change.
constexpr Duration text_pause = 1s;
constexpr Duration picture_pause = 5s;

std::string light_payload(const DisplayState& display) {
    const LightAbilities& light = display.traits.light;
    nlohmann::json payload{{"state", display.level > 0 ? "ON" : "OFF"},
                           {"color_mode", colour_mode_of(light)}};
    if (display.level > 0)
        payload["brightness"] = light.dims ? display.level : 100;
    if (light.colours)
        payload["color"] = {
            {"r", display.colour.red}, {"g", display.colour.green}, {"b", display.colour.blue}};
    return payload.dump();
}

std::string screen_payload(const client::Screen& screen) {
    std::string payload;
    for (const std::string& line : screen.lines)
        payload += line + '\n';
    payload.pop_back();
    return payload;
}

} // namespace

Message offline_message(const std::string& topic) {
    return {.topic = topic + "/status", .payload = "offline", .is_retained = true};
}

// After a power cut, the broker may publish the will of the last run when this one is online.
Reports::Reports(Broker& broker, std::string topic, const std::function<void()>& wake_up)
    : broker_(broker), topic_(std::move(topic)),
      own_status_(broker, topic_ + "/status",
                  {.received =
                       [this, wake_up](const Message& message) {
                           const auto sent = sent_.find("status");
                           if (message.is_retained || message.payload != "offline" ||
                               sent == sent_.end() || sent->second != "online")
                               return;
                           sent_.erase(sent);
                           wake_up();
                       },
                   .connected =
                       [this, wake_up] {
                           repeat();
                           wake_up();
                       },
                   .drained = wake_up}) {}

Time Reports::report(const DisplayState& display, const std::vector<std::string>& rows,
                     const std::string& page, Time now) {
    if (!broker_.has_room())
        return Time::max();
    for (std::size_t row = 0; row < rows.size(); ++row)
        set(fmt::format("row/{}", row + 1), rows[row]);
    set("page", page.empty() ? "None" : page);
    if (display.traits.light.switches)
        set("light", light_payload(display));
    set("fault", display.fault.empty() ? "ok" : display.fault);
    const Time next = report_screen(display.screen, now);
    set("status", "online");
    return next;
}

void Reports::report_offline() {
    if (broker_.has_room())
        set("status", "offline");
}

void Reports::report_key(const HeardKey& key) {
    nlohmann::json payload{{"event_type", event_type_of(key.name, key.is_long)}};
    if (!key.turn.empty())
        payload["turn"] = key.turn;
    if (key.is_simulated)
        payload["simulated"] = true;
    if (broker_.has_room())
        broker_.publish({.topic = topic_ + "/key", .payload = payload.dump()});
}

void Reports::repeat() {
    sent_.clear();
    sent_image_.reset();
}

void Reports::set(const std::string& subtopic, const std::string& payload) {
    const auto sent = sent_.find(subtopic);
    if (sent != sent_.end() && sent->second == payload)
        return;
    broker_.publish({.topic = topic_ + '/' + subtopic, .payload = payload, .is_retained = true},
                    /*is_checked=*/subtopic == "status");
    sent_[subtopic] = payload;
}

Time Reports::report_screen(const client::Screen& screen, Time now) {
    Time next = Time::max();
    if (const std::string text = screen_payload(screen); sent_["screen"] != text) {
        if (now >= next_text_) {
            set("screen", text);
            next_text_ = now + text_pause;
        } else {
            next = next_text_;
        }
    }
    if (!has_picture_ || sent_image_ == screen.image)
        return next;
    if (now < next_picture_)
        return std::min(next, next_picture_);
    next_picture_ = now + picture_pause;
    broker_.publish({.topic = topic_ + "/screen/image",
                     .payload = client::png_of(screen),
                     .is_retained = true});
    sent_image_ = screen.image;
    return next;
}

} // namespace hd44780::pages
