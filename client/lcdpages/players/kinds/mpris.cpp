// Any program with MPRIS, on either bus.

#include "base/strings.h"
#include "lcdpages/players/bus/bus_player.h"
#include "lcdpages/players/bus/mpris_status.h"
#include "lcdpages/players/player_kind.h"

namespace hd44780::pages {
namespace {

std::string mpris_source_name(std::string program) {
    const std::map<std::string, std::string> known{
        {"mpd", "MPD"}, {"mpv", "mpv"}, {"spotifyd", "Spotify"}, {"vlc", "VLC"}};
    if (const auto found = known.find(lowercase(program)); found != known.end())
        return found->second;
    program.front() = static_cast<char>(std::toupper(program.front()));
    return program;
}

bool is_bridge_to_mpd(const std::string& program) {
    return lowercase(program) == "mpd" || lowercase(program) == "mopidy";
}

class MprisPlayer final : public BusPlayer {
public:
    MprisPlayer(const PlayerContext& context, BusLink& bus, const std::string& program,
                const std::string& owner)
        : BusPlayer(context.roster, {.repeats_mpd = is_bridge_to_mpd(program)}, bus),
          source_(mpris_source_name(program)), place_(mpris_place(owner)),
          seeks_(
              bus.listen(owner, "member='Seeked'", [this](sd_bus_message*) { watch_.refresh(); })),
          watch_(context.loop, bus, place_, [this](const BusProperties* read) { take(read); }) {}

private:
    void take(const BusProperties* properties) {
        if (properties == nullptr)
            report(std::nullopt);
        else
            report(mpris_status(*properties, source_, steady_now()));
    }

    void send(const PlayerCommand& command, Done done) override {
        if (command.kind != PlayerCommand::Kind::set_volume) {
            call_control(place_, command.kind, "PlayPause", done);
            return;
        }
        // mpDris2 rounds down, and 0.29 times 100 is just under 29.
        const double level = command.amount == 0 ? 0 : command.amount / 100.0 + 1e-9;
        set_volume_property(place_, "d", std::min(level, 1.0), done);
    }

    std::string source_;
    BusPlace place_;
    BusLink::Pending seeks_;
    PropertyWatch watch_;
};

class MprisFinder final : public PlayerFinder {
public:
    explicit MprisFinder(const PlayerContext& context) : context_(context) {
        for (BusLink* bus : {&context.system_bus, &context.session_bus}) {
            bus->watch_names(std::string(mpris_family),
                             [this, bus](const std::string& name, const std::string& owner) {
                                 set_owner(*bus, name, owner);
                             });
        }
    }

private:
    void set_owner(BusLink& bus, const std::string& name, const std::string& owner) {
        players_.erase({&bus, name});
        const std::string program = mpris_program(name);
        // playerctld only repeats the others.
        if (owner.empty() || program.empty() || program == airplay_program ||
            program == "playerctld")
            return;
        players_.try_emplace({&bus, name}, context_, bus, program, owner);
    }

    const PlayerContext& context_;
    std::map<std::pair<const BusLink*, std::string>, MprisPlayer> players_;
};

} // namespace

std::unique_ptr<PlayerFinder> find_mpris(const PlayerContext& context) {
    return std::make_unique<MprisFinder>(context);
}

} // namespace hd44780::pages
