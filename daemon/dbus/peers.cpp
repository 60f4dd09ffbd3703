#include "dbus/peers.h"

#include "base/limits.h"

namespace hd44780 {

Holder Peers::holder_for(sd_bus_message* call) {
    return peer_for(call).holder;
}

void Peers::release_all() {
    for (auto& [name, peer] : peers_)
        release(peer);
}

Peers::Peer& Peers::peer_for(sd_bus_message* call) {
    const char* sender = sd_bus_message_get_sender(call);
    const std::string name = sender != nullptr ? sender : "";
    if (const auto known = peers_.find(name); known != peers_.end())
        return known->second;
    forget_idle();
    if (peers_.size() >= limits::connections)
        throw Error(ErrorCode::limit, "the limit of {} clients on the bus is reached",
                    limits::connections);
    Peer& peer = peers_[name] = {this, display_.new_holder()};
    watch(name, peer);
    return peer;
}

void Peers::release(Peer& peer) {
    peer.feeds.clear();
    display_.release(peer.holder);
    questions_.withdraw(peer.holder);
}

// sd_bus_track would do this, but it waits for the bus's replies, and so could stall the daemon.
void Peers::watch(const std::string& name, Peer& peer) {
    constexpr const char* what = "watch a D-Bus peer";
    const auto on_news = [](sd_bus_message* news, void* subject, sd_bus_error*) {
        Peer& watched = *static_cast<Peer*>(subject);
        const bool gone = sd_bus_message_is_signal(news, nullptr, nullptr) > 0 ||
                          sd_bus_message_is_method_error(news, nullptr) > 0;
        if (gone)
            run_callback([&] { watched.peers->release(watched); });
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

void Peers::forget_idle() {
    std::erase_if(peers_, [&](const auto& entry) {
        const Peer& peer = entry.second;
        return peer.feeds.empty() && !questions_.is_asking(peer.holder) &&
               !display_.scene().holds_anything(peer.holder);
    });
}

} // namespace hd44780
