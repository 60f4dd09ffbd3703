#pragma once

#include "display/display.h"
#include "lcdproc/screens.h"
#include "runtime/tcp_service.h"

namespace hd44780::lcdproc {

/// Serves LCDproc clients, and shows the screen whose turn it is as one held layer of the scene.
class FrontEnd {
public:
    FrontEnd(EventLoop& loop, Display& display);

    /// Serves clients at `address`, or nowhere.
    void listen(const std::optional<TcpAddress>& address, IfAbsent if_taken);

private:
    class Session;

    Protocol protocol();
    void schedule_update();
    void update();
    void show(Time now);

    Display& display_;
    Holder holder_;
    bool told_of_layer_ = false;
    Screens screens_;
    Subscribers announcers_;
    Time updated_;
    bool update_scheduled_ = false;
    Timer timer_;
    TcpService service_;
};

} // namespace hd44780::lcdproc
