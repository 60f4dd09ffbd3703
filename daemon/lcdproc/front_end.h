#pragma once

#include "display/questions/menu_layer.h"
#include "input/key_taker.h"
#include "lcdproc/menus.h"
#include "lcdproc/reservations.h"
#include "runtime/server/tcp_service.h"

namespace hd44780::lcdproc {

/// Serves LCDproc clients, and shows the screen whose turn it is as one held layer of the scene.
class FrontEnd final : public KeyTaker {
public:
    FrontEnd(EventLoop& loop, Display& display);

    /// Serves clients at `address`, or nowhere.
    void listen(const std::optional<TcpAddress>& address, IfAbsent if_taken);

    std::string_view name() const override { return "LCDproc"; }
    Focus focus() const override;
    bool take_key(const std::string& key) override;

private:
    class Session;

    /// Null while another layer covers it.
    const Screen* visible_screen() const;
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
