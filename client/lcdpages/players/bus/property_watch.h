#pragma once

#include "lcdpages/players/bus/bus_link.h"
#include "lcdpages/players/bus/bus_properties.h"

namespace hd44780::pages {

constexpr const char* properties_interface = "org.freedesktop.DBus.Properties";

/// Reads all properties of an interface: at the start, and after each signal of a change. A
/// player's position comes with no signal, so the signal alone would not do.
class PropertyWatch {
public:
    /// It is given null if the object does not answer.
    using Changed = std::function<void(const BusProperties* properties)>;

    PropertyWatch(EventLoop& loop, BusLink& bus, BusPlace place, Changed changed);

    /// At most one call is on its way, however often this is called.
    void refresh();

private:
    void take(sd_bus_message* reply);

    BusLink& bus_;
    BusPlace place_;
    Changed changed_;
    BusLink::Pending signals_;
    BusLink::Pending call_;
    bool is_outdated_ = false; ///< A signal has come since the call went.
    int failures_ = 0;
    Timer retry_;
};

} // namespace hd44780::pages
