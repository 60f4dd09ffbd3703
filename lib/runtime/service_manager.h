#pragma once

#include "runtime/event_loop.h"

/// The daemon's side of systemd. All of it does nothing when something else started the daemon.
namespace hd44780 {

/// The listening socket that socket activation passed; empty if there is none.
Fd inherited_socket();

/// For a daemon that cannot start: tells the clients waiting on the inherited socket why. Left in
/// its queue, they would make systemd start the daemon again and again.
void report_failed_start(const Fd& inherited, std::string_view reason);

/// Announces readiness and status, and feeds the watchdog for as long as both the event loop and
/// the module thread are alive.
class ServiceManager {
public:
    /// `busy_for` tells how long the module thread has been at one piece of work.
    ServiceManager(EventLoop& loop, const std::string& status, std::function<Duration()> busy_for);
    ~ServiceManager();

    void set_status(const std::string& status);

private:
    void feed_watchdog();

    std::function<Duration()> busy_for_;
    std::string status_;
    Duration feeding_interval_{};
    Timer watchdog_;
};

} // namespace hd44780
