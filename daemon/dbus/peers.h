#pragma once

#include "dbus/messages.h"
#include "display/operations/key_requests.h"
#include "display/questions/questions.h"

#include <map>

namespace hd44780 {

/// The programs on the bus that hold something, ask questions or take keys. When one leaves the
/// bus, all that goes.
class Peers {
public:
    Peers(sd_bus* bus, Display& display, Questions& questions)
        : bus_(bus), display_(display), questions_(questions) {}

    /// The sender of `call` as a holder, watched from now on.
    Holder holder_for(sd_bus_message* call);
    /// Those of the sender of `call`.
    OwnFeeds& feeds_of(sd_bus_message* call) { return peer_for(call).feeds; }
    /// For when the bus itself has gone.
    void release_all();

private:
    using Slot = Handle<sd_bus_slot, sd_bus_slot_unref>;
    struct Peer {
        Peers* peers = nullptr;
        Holder holder = nobody;
        Slot departure;
        Slot presence;
        OwnFeeds feeds;
    };

    void watch(const std::string& name, Peer& peer);
    Peer& peer_for(sd_bus_message* call);
    void release(Peer& peer);
    void forget_idle();

    sd_bus* bus_;
    Display& display_;
    Questions& questions_;
    std::map<std::string, Peer> peers_;
};

} // namespace hd44780
