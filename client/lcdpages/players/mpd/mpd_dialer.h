#pragma once

#include "lcdpages/players/player_settings.h"
#include "lcdpages/values/read_job.h"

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

    MpdDialer(EventLoop& loop, PushedValues& pushed, Callbacks callbacks);

    void dial(const std::vector<MpdAddress>& addresses, Duration delay);
    bool has_looked_up_a_name() const { return has_looked_up_; }

private:
    void try_next();
    void look_up(const MpdAddress& address);
    void take_lookup(const ReadOutcome& outcome);
    void finish_connecting();

    EventLoop& loop_;
    Callbacks callbacks_;
    std::deque<MpdAddress> untried_;
    std::string cause_;
    JobContext lookup_context_;
    std::unique_ptr<ReadJob> lookup_;
    int lookup_port_ = 0;
    bool has_looked_up_ = false;
    Fd socket_;
    std::optional<IoWatch> watch_;
    Timer timer_; ///< For the next address.
};

/// The cause for a server that hangs, at whatever stage.
constexpr std::string_view mpd_hangs = "it does not answer";

} // namespace hd44780::pages
