#pragma once

#include "arguments.h"
#include "dbus/bus_link.h"
#include "display/scene_keys.h"
#include "input/grabs.h"
#include "lcdproc/front_end.h"
#include "runtime/server/server.h"
#include "runtime/server/unix_listener.h"

namespace hd44780 {

/// Logs what is unlikely to be meant in a configuration, and throws what cannot work. A daemon that
/// waits for its hardware only logs that too, since the other parts may still work.
void review(const Config& config, const Arguments& arguments);

/// Owns the parts of a running daemon, and reloads them at SIGHUP. They start in the order of the
/// members, and stop in reverse.
class Daemon {
public:
    /// Borrows `arguments`, and `inherited`: the socket from systemd, if there is one. Every thread
    /// must have the signals blocked.
    Daemon(const Arguments& arguments, Config config, const Fd& inherited);

    /// Returns after SIGTERM or SIGINT.
    void run();

private:
    Backend backend() { return {display_, questions_, key_router_, key_feeds_}; }
    /// In the order in which they are offered a key.
    std::vector<KeyTaker*> key_takers();
    IfAbsent if_absent() const;
    void reload();
    void reconfigure(Config config);

    const Arguments& arguments_;
    EventLoop loop_;
    SignalWatch terminate_;
    SignalWatch interrupt_;
    // The socket comes first: a second daemon must find out before it touches a pin.
    std::unique_ptr<UnixListener> own_socket_;
    Display display_;
    NotificationKeys notification_keys_;
    Questions questions_;
    lcdproc::FrontEnd lcdproc_;
    PageKeys page_keys_;
    KeyFeeds key_feeds_;
    Grabs grabs_;
    Grabs layer_grabs_; ///< For pages that a client turns itself, as lcdpages does.
    KeyRouter key_router_;
    Server socket_;
    BusLink bus_;
    SignalWatch hang_up_;
};

} // namespace hd44780
