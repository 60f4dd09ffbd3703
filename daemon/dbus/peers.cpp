#include "dbus/peers.h"

#include <algorithm>

namespace hd44780 {

Holder Peers::holder_for(sd_bus_message* call) {
    const char* sender = sd_bus_message_get_sender(call);
    const std::string name = sender != nullptr ? sender : "";
    if (const auto known = peers_.find(name); known != peers_.end())
        return known->second.holder;
    forget_idle();
    Peer& peer = peers_[name] = {this, display_.new_holder()};
    watch(name, peer);
    return peer.holder;
}

void Peers::release_all() {
    for (const auto& [name, peer] : peers_)
        release(peer.holder);
}

void Peers::release(Holder holder) {
    display_.release(holder);
    questions_.withdraw(holder);
}

// sd_bus_track would do this, but it waits for the bus's replies, and so could stall the daemon.
void Peers::watch(const std::string& name, Peer& peer) {
    constexpr const char* what = "watch a D-Bus peer";
    const auto on_news = [](sd_bus_message* news, void* subject, sd_bus_error*) {
        const Peer& watched = *static_cast<Peer*>(subject);
        const bool gone = sd_bus_message_is_signal(news, nullptr, nullptr) > 0 ||
                          sd_bus_message_is_method_error(news, nullptr) > 0;
        if (gone)
            run_callback([&] { watched.peers->release(watched.holder); });
        return 0;
    };
    const std::string rule =
        fmt::format("type='signal',sender='org.freedesktop.DBus',interface='org.freedesktop.DBus',"
                    "member='NameOwnerChanged',arg0='{}',arg2=''",
                    name);
    sd_bus_slot* slot = nullptr;
    check_sd(sd_bus_add_match_async(bus_, &slot, rule.c_str(), on_news, on_news, &peer), what);
    peer.departure.reset(slot);
    // It may have left before the match was in place.
    check_sd(sd_bus_call_method_async(bus_, &slot, "org.freedesktop.DBus", "/org/freedesktop/DBus",
                                      "org.freedesktop.DBus", "GetNameOwner", on_news, &peer, "s",
                                      name.c_str()),
             what);
    peer.presence.reset(slot);
}

/// So that there are never more peers than layers and questions.
void Peers::forget_idle() {
    const auto& layers = display_.scene().layers().all();
    std::erase_if(peers_, [&](const auto& entry) {
        return !questions_.is_asking(entry.second.holder) &&
               std::ranges::none_of(layers, [&](const Layer& layer) {
                   return layer.settings.holder == entry.second.holder;
               });
    });
}

} // namespace hd44780
