#pragma once

#include "dbus/peers.h"

#include <list>

namespace hd44780 {

/// /io/hd44780d1/display, on a connection that outlives it.
class DisplayObject {
public:
    DisplayObject(sd_bus* bus, Display& display);

    void release_peers() { peers_.release_all(); }

    // What the vtable calls.
    Display& display() { return display_; }
    void change(sd_bus_message* call, const Verb& verb);
    void query(sd_bus_message* call, const Verb& verb);
    void sync(sd_bus_message* call);
    void apply_batch(sd_bus_message* call);

private:
    struct PendingSync {
        BusMessage call;
        std::uint64_t checkpoint;
    };
    struct Properties {
        int rows;
        int columns;
        std::vector<std::string> lines;
        int backlight;
        std::string_view state;
    };

    Properties properties();
    void announce_changes();
    void answer_syncs();

    sd_bus* bus_;
    Display& display_;
    Peers peers_;
    Properties announced_;
    std::list<PendingSync> syncs_;
    Handle<sd_bus_slot, sd_bus_slot_unref> slot_;
    Subscription subscription_;
};

} // namespace hd44780
