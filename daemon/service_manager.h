#pragma once

#include "display.h"

/// The daemon's side of systemd. All of it does nothing when something else started the daemon.
namespace hd44780 {

/// The listening socket that socket activation passed; empty if there is none.
Fd inherited_socket();

/// For a daemon that cannot start: tells the clients waiting on the inherited socket why. Left in
/// its queue, they would make systemd start the daemon again and again.
void report_failed_start(const Fd& inherited, std::string_view reason);

/// One line on what the daemon drives, and whether that works.
std::string summary_of(const Display& display);

/// Announces readiness, keeps the status line current, and feeds the watchdog for as long as both
/// the event loop and the module thread are alive.
class ServiceManager {
public:
    ServiceManager(EventLoop& loop, Display& display);
    ~ServiceManager();

private:
    void update_status();
    void feed_watchdog();

    Display& display_;
    std::string status_;
    Duration feeding_interval_{};
    Timer watchdog_;
    Subscription subscription_;
};

} // namespace hd44780
