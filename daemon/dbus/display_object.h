#pragma once

#include "dbus/peers.h"
#include "display/operations/queries.h"

#include <list>

namespace hd44780 {

/// /io/hd44780d1/display, on a connection that outlives it.
class DisplayObject {
public:
    DisplayObject(EventLoop& loop, sd_bus* bus, Display& display, Panel& panel);

    void release_peers() { peers_.release_all(); }

    // What the vtable calls.
    Display& display() { return display_; }
    void change(sd_bus_message* call, const Verb& verb);
    void query(sd_bus_message* call, const Verb& verb);
    void reply_later(sd_bus_message* call, const Verb& verb);
    void press(sd_bus_message* call, const Verb& verb);
    void ask(sd_bus_message* call, const Verb& verb);
    void apply_batch(sd_bus_message* call);

private:
    struct WaitingCall {
        BusMessage call;
        PendingReply reply;
    };
    struct Properties {
        int rows;
        int columns;
        std::vector<std::string> lines;
        int backlight;
        std::string_view state;
        std::string reason;
    };

    Properties properties();
    bool bus_is_behind() const;
    void announce_changes();
    void announce_key();
    void answer_waiting_calls();

    sd_bus* bus_;
    Display& display_;
    Panel& panel_;
    Peers peers_;
    Properties announced_;
    std::list<WaitingCall> waiting_;
    Handle<sd_bus_slot, sd_bus_slot_unref> slot_;
    Timer announce_later_;
    Subscription subscription_;
    Subscription keys_;
};

} // namespace hd44780
