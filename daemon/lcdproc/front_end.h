#pragma once

#include "display/panel/panel.h"
#include "lcdproc/menus.h"
#include "lcdproc/reservations.h"
#include "runtime/server/tcp_service.h"

namespace hd44780::lcdproc {

/// Serves LCDproc clients, and shows the screen whose turn it is as one held layer of the scene.
class FrontEnd final : KeyTaker {
public:
    FrontEnd(EventLoop& loop, Display& display, Panel& panel);

    /// Serves clients at `address`, or nowhere.
    void listen(const std::optional<TcpAddress>& address, IfAbsent if_taken);

private:
    class Session;

    bool take_key(const std::string& name) override;
    bool is_masked() const override { return menus_.menu().is_masked(); }
    Protocol protocol();
    void schedule_update();
    void update();
    void show_menu();
    void show(Time now);

    Display& display_;
    Holder holder_;
    bool told_of_layer_ = false;
    Screens screens_;
    Menus menus_;
    Reservations keys_;
    MenuLayer menu_layer_;
    Subscribers announcers_;
    Subscription resets_;
    Time updated_;
    bool update_scheduled_ = false;
    Timer timer_;
    TcpService service_;
};

} // namespace hd44780::lcdproc
