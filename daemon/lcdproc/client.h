#pragma once

#include "lcdproc/screens.h"

#include <functional>

namespace hd44780::lcdproc {

/// Interprets one client's commands. It knows nothing of sockets or of time.
class Client {
public:
    using Say = std::function<void(std::string_view line)>;

    /// Borrows `screens`.
    Client(Screens& screens, Say say) : screens_(screens), say_(std::move(say)) {}
    Client(const Client&) = delete;
    Client& operator=(const Client&) = delete;
    /// Its screens go with it.
    ~Client() { screens_.remove(owner_, std::nullopt); }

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
    Screen& screen_named(const std::string& id);

    Screens& screens_;
    Say say_;
    Owner owner_;
    bool greeted_ = false;
    std::optional<std::string> listening_;
    std::uint64_t turn_ = 0;
};

} // namespace hd44780::lcdproc
