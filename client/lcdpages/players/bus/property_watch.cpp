#include "lcdpages/players/bus/property_watch.h"

#include "base/error.h"
#include "runtime/logging.h"

namespace hd44780::pages {

PropertyWatch::PropertyWatch(EventLoop& loop, BusLink& bus, BusPlace place, Changed changed)
    : bus_(bus), place_(std::move(place)), changed_(std::move(changed)),
      signals_(bus.listen(place_.owner,
                          fmt::format("path='{}',member='PropertiesChanged',arg0='{}'", place_.path,
                                      place_.interface),
                          [this](sd_bus_message*) { refresh(); })),
      retry_(loop, [this] { refresh(); }) {
    refresh();
}

void PropertyWatch::refresh() {
    is_outdated_ = call_ != nullptr;
    if (is_outdated_)
        return;
    const auto add_interface = [this](sd_bus_message* message) {
        return sd_bus_message_append(message, "s", place_.interface.c_str());
    };
    call_ = bus_.call({place_.owner, place_.path, properties_interface}, "GetAll", add_interface,
                      [this](sd_bus_message* reply) { take(reply); });
}

void PropertyWatch::take(sd_bus_message* reply) {
    call_.reset();
    if (sd_bus_message_is_method_error(reply, nullptr) == 0 &&
        sd_bus_message_has_signature(reply, "a{sv}") > 0) {
        failures_ = 0;
        const BusProperties properties(reply);
        changed_(&properties);
    } else {
        const sd_bus_error* error = sd_bus_message_get_error(reply);
        log::debug(fmt::format("{} of {} gives no properties: {}", place_.interface, place_.owner,
                               error != nullptr ? error->name : "its reply has another type"));
        changed_(nullptr);
        // A program may take its name before it has its objects.
        constexpr int most_retries = 5;
        if (failures_ < most_retries)
            retry_.set_in(250ms * (1 << failures_++));
    }
    if (is_outdated_)
        refresh();
}

} // namespace hd44780::pages
