#pragma once

#include "dbus/peers.h"
#include "dbus/properties.h"
#include "display/backend.h"
#include "display/event_queue.h"
#include "display/operations/waits.h"

#include <list>

namespace hd44780 {

/// /io/hd44780d1/display, on a connection that outlives it.
class DisplayObject {
public:
    DisplayObject(EventLoop& loop, sd_bus* bus, const Backend& backend);

    void release_peers() { peers_.release_all(); }

    // What the vtable calls.
    Display& display() { return display_; }
    void serve(sd_bus_message* call, const Verb& verb);
    void apply_batch(sd_bus_message* call);

private:
    struct WaitingCall {
        BusMessage call;
        PendingReply reply;
    };
    struct NamedValue {
        const char* name;
        PropertyValue value;
    };
    using Properties = std::vector<NamedValue>;

    void handle(sd_bus_message* call, const Request& request);
    void change(sd_bus_message* call, const Request& request);
    void query(sd_bus_message* call, const Request& request);
    void reply_later(sd_bus_message* call, const Request& request);
    void ask(sd_bus_message* call, const Request& request);
    void send_keys(sd_bus_message* call, const Request& request);
    Holder holder_if_asked(sd_bus_message* call, const Request& request);

    Properties properties();
    bool bus_is_behind() const;
    void announce_changes();
    void announce_key(const KeyEvent& event);
    void announce_events();
    /// Sends a signal with one dictionary. With a null `receiver`, it is for everybody.
    void send_signal(const char* receiver, const char* signal, const nlohmann::json& news);
    /// Sends a signal with one dictionary, to the sender of `call` alone.
    void tell_caller(sd_bus_message* call, const char* signal, const nlohmann::json& news);
    void answer_waiting_calls();

    sd_bus* bus_;
    Backend backend_;
    Display& display_;
    Peers peers_;
    Properties announced_;
    std::list<WaitingCall> waiting_;
    Handle<sd_bus_slot, sd_bus_slot_unref> slot_;
    Timer announce_later_;
    EventQueue events_;
    Timer announce_events_later_;
    Subscription subscription_;
    Subscription event_subscription_;
    std::shared_ptr<KeyFeed> keys_;
};

} // namespace hd44780
