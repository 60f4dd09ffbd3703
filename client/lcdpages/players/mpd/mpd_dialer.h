#pragma once

#include "lcdpages/players/player_settings.h"
#include "lcdpages/values/thread_call.h"

#include <deque>

namespace hd44780::pages {

/// Connects to the first of some addresses that takes a connection. It never blocks.
class MpdDialer {
public:
    /// One of these ends each dial(), and is called from the loop.
    struct Callbacks {
        std::function<void(Fd socket)> connected;
        std::function<void(const std::string& cause)> failed;
    };

    MpdDialer(EventLoop& loop, Callbacks callbacks);

    void dial(const std::vector<ServerAddress>& addresses, Duration delay);
    bool has_looked_up_a_name() const { return has_looked_up_; }

private:
    void try_next();
    void look_up(const ServerAddress& address);
    void take_lookup(const std::vector<ServerAddress>& found);
    void finish_connecting();

    EventLoop& loop_;
    Callbacks callbacks_;
    std::deque<ServerAddress> untried_;
    std::string cause_;
    std::optional<ThreadCall<std::vector<ServerAddress>>> lookup_;
    bool has_looked_up_ = false;
    Fd socket_;
    std::optional<IoWatch> watch_;
    Timer timer_; ///< For the next address.
};

/// The cause for a server that hangs, at whatever stage.
constexpr std::string_view mpd_hangs = "it does not answer";

} // namespace hd44780::pages
