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

    /// Its menu, which gets keys ahead of the grabs while it is open.
    KeyTaker& menu_keys() { return menu_keys_; }

    // The keys that clients have reserved, that open the menu, and that turn the screens.
    std::string_view name() const override { return "lcdproc"; }
    bool take_press(const KeyEvent& event) override;
    void follow_press(const KeyEvent& event) override;

private:
    class Session;

    class MenuKeys final : public KeyTaker {
    public:
        explicit MenuKeys(FrontEnd& front_end) : front_end_(front_end) {}

        std::string_view name() const override { return "menu"; }
        void catch_up() override;
        Focus focus() const override;
        bool take_press(const KeyEvent& event) override;
        void follow_press(const KeyEvent& event) override;

    private:
        FrontEnd& front_end_;
    };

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
    MenuKeys menu_keys_{*this};
    Subscribers announcers_;
    Subscription resets_;
    Time updated_;
    bool update_scheduled_ = false;
    Timer timer_;
    TcpService service_;
};

} // namespace hd44780::lcdproc
