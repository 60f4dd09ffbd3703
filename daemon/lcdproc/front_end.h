#pragma once

#include "display.h"
#include "lcdproc/screens.h"
#include "socket/server.h"

namespace hd44780::lcdproc {

/// Serves LCDproc clients if the configuration asks for that, and shows the screen whose turn it is
/// as one held layer of the scene.
class FrontEnd {
public:
    /// A port that cannot be had is an error, or else is tried again every few seconds.
    FrontEnd(EventLoop& loop, Display& display, IfAbsent if_absent);

    /// Gives the display a new configuration, and follows it. If either cannot, it throws and both
    /// keep the old one.
    void reconfigure(Config config);

private:
    class Session;

    void move_to(const std::optional<TcpAddress>& address);
    void listen();
    void serve(Fd listener);
    void listen_or_retry();
    void schedule_update();
    void update();
    void show(Time now);

    EventLoop& loop_;
    Display& display_;
    Holder holder_;
    std::optional<TcpAddress> address_;
    bool told_of_port_ = false;
    bool told_of_layer_ = false;
    Screens screens_;
    Listeners announcers_;
    Time updated_;
    bool update_scheduled_ = false;
    Timer timer_;
    Timer retry_;
    Fd listener_;
    std::optional<Server> server_;
};

} // namespace hd44780::lcdproc
