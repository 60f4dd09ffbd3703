#pragma once

#include "lcdproc/menus.h"
#include "lcdproc/reservations.h"

#include <functional>

namespace hd44780::lcdproc {

/// Interprets one client's commands. It knows nothing of sockets or of time.
class Client {
public:
    using Say = std::function<void(std::string_view line)>;

    /// Borrows what all clients share.
    Client(Screens& screens, Menus& menus, Reservations& keys, Say say)
        : screens_(screens), menus_(menus), keys_(keys), say_(std::move(say)), owner_{.say = say_} {
    }
    Client(const Client&) = delete;
    Client& operator=(const Client&) = delete;
    /// Its screens, menus and keys go with it.
    ~Client();

    /// False after `bye`.
    bool handle(std::string_view line, const Geometry& geometry, const Typeface& typeface,
                const Charset& charset = {});
    /// Says `ignore` and `listen`, if a turn has ended since the last call.
    void announce();

private:
    struct Command {
        const Words& words;
        const Geometry& geometry;
        const Typeface& typeface;
        const Charset& charset;
    };

    void dispatch(const Command& command);
    void hello(const Command& command);
    void info(const Command& command);
    void noop(const Command& command);
    void accept(const Command& command);
    void client_set(const Command& command);
    void backlight(const Command& command);
    void screen_add(const Command& command);
    void screen_del(const Command& command);
    void screen_set(const Command& command);
    void widget_add(const Command& command);
    void widget_del(const Command& command);
    void widget_set(const Command& command);
    void client_add_key(const Command& command);
    void client_del_key(const Command& command);
    void change_menu(const Command& command);
    Screen& screen_named(const std::string& id);

    Screens& screens_;
    Menus& menus_;
    Reservations& keys_;
    Say say_;
    Owner owner_;
    bool greeted_ = false;
    std::optional<std::string> listening_;
    std::uint64_t turn_ = 0;
};

} // namespace hd44780::lcdproc
