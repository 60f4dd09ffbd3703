#pragma once

#include "lcdpages/players/player_command.h"
#include "lcdpages/players/player_status.h"
#include "lcdpages/players/volume_knob.h"
#include "lcdpages/values/failure.h"

#include <functional>

namespace hd44780::pages {

class Roster;

/// How long a player may take over a command.
constexpr Duration player_patience = 5s;
/// How many commands may wait for one player. Those for the volume are merged, and count as one.
constexpr std::size_t most_waiting_commands = 64;

/// One program or device that plays. It is in the roster for as long as it lives.
class Player {
public:
    /// The failure is empty if all went well. Its cause fits a small display.
    using Done = std::function<void(const Failure& failure)>;

    struct Traits {
        bool is_mpd = false;
        bool repeats_mpd = false; ///< It counts only while MPD itself is not there.
        bool takes_commands = true;
        /// It has reported a new volume by the time that it answers the command.
        bool reports_volume_at_once = false;
    };

    Player(const Player&) = delete;
    Player& operator=(const Player&) = delete;
    virtual ~Player();

    const Traits& traits() const { return traits_; }
    /// Nothing while it is not there.
    const std::optional<PlayerStatus>& status() const { return status_; }
    bool is_in(PlayState state) const { return status_ && status_->state == state; }

    /// As Players::perform().
    void perform(const PlayerCommand& command, Done failed);

protected:
    Player(Roster& roster, Traits traits);

    void report(std::optional<PlayerStatus> status);

    /// For any command but change_volume. It must not block. `done` is called once, unless the
    /// player is destroyed first.
    virtual void send(const PlayerCommand& command, Done done) = 0;

private:
    void send_volume();

    Roster& roster_;
    Traits traits_;
    std::optional<PlayerStatus> status_;
    VolumeKnob knob_;
    Done volume_failed_; ///< Of the last click.
};

} // namespace hd44780::pages
