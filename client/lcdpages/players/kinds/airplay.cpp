// shairport-sync. It has MPRIS, but its progress and its volume control are on an interface of its
// own.

#include "base/strings.h"
#include "lcdpages/players/bus/bus_player.h"
#include "lcdpages/players/bus/mpris_status.h"
#include "lcdpages/players/player_kind.h"

#include <array>
#include <charconv>

namespace hd44780::pages {
namespace {

struct AirplayProgress {
    std::optional<Duration> position;
    std::optional<Duration> duration;
};

/// Of "START/NOW/END", which count the frames of sound in 32 bits, and wrap.
AirplayProgress read_airplay_progress(std::string_view text) {
    constexpr double frames_a_second = 44100;
    const std::vector<std::string_view> parts = split(text, '/');
    std::array<std::uint32_t, 3> frames{};
    if (parts.size() != frames.size())
        return {};
    for (std::size_t place = 0; place < frames.size(); ++place) {
        const std::string_view part = parts[place];
        if (std::from_chars(part.data(), part.data() + part.size(), frames[place]).ec !=
            std::errc())
            return {};
    }
    const auto [start, now, end] = frames;
    const auto played = static_cast<std::int32_t>(now - start); // Negative just before the start.
    return {.position = song_time(std::max(played, 0) / frames_a_second),
            .duration = song_length(static_cast<std::int32_t>(end - start) / frames_a_second)};
}

class AirplayPlayer final : public BusPlayer {
public:
    AirplayPlayer(const PlayerContext& context, BusLink& bus, const std::string& owner)
        : BusPlayer(context.roster, {}, bus), remote_{.owner = owner,
                                                      .path = "/org/gnome/ShairportSync",
                                                      .interface =
                                                          "org.gnome.ShairportSync.RemoteControl"},
          song_watch_(context.loop, bus, mpris_place(owner),
                      [this](const BusProperties* read) { take_song(read); }),
          progress_watch_(context.loop, bus, remote_,
                          [this](const BusProperties* read) { take_progress(read); }) {}

private:
    void take_song(const BusProperties* properties) {
        const Time now = steady_now();
        const std::optional<Duration> position = song_.position_at(now);
        song_ = properties != nullptr ? mpris_status(*properties, "AirPlay", now) : PlayerStatus{};
        song_.position = position;
        report_song();
    }

    void take_progress(const BusProperties* properties) {
        const std::string text = properties != nullptr ? properties->text("ProgressString") : "";
        if (text == progress_text_)
            return;
        progress_text_ = text;
        const AirplayProgress progress = read_airplay_progress(text);
        song_.position = progress.position;
        song_.position_time = steady_now();
        progress_duration_ = progress.duration;
        report_song();
    }

    // With no sender, it has nothing that a key could start.
    void report_song() {
        PlayerStatus status = song_;
        if (!status.duration)
            status.duration = progress_duration_;
        report(status.state != PlayState::stopped ? std::optional(status) : std::nullopt);
    }

    void send(const PlayerCommand& command, Done done) override {
        if (command.kind != PlayerCommand::Kind::set_volume) {
            call_control(mpris_place(remote_.owner), command.kind, "PlayPause", done);
            return;
        }
        const double decibels = 30.0 * (command.amount - 100) / 100;
        const auto add_volume = [&](sd_bus_message* message) {
            return sd_bus_message_append(message, "d", decibels);
        };
        call(remote_, "SetAirplayVolume", add_volume, done);
    }

    BusPlace remote_;
    PlayerStatus song_;
    std::string progress_text_;
    std::optional<Duration> progress_duration_;
    PropertyWatch song_watch_;
    PropertyWatch progress_watch_;
};

class AirplayFinder final : public PlayerFinder {
public:
    explicit AirplayFinder(const PlayerContext& context) {
        for (BusLink* bus : {&context.system_bus, &context.session_bus}) {
            const auto set_owner = [this, &context, bus](const std::string& name,
                                                         const std::string& owner) {
                players_.erase({bus, name});
                if (!owner.empty())
                    players_.try_emplace({bus, name}, context, *bus, owner);
            };
            bus->watch_names(fmt::format("{}.{}", mpris_family, airplay_program), set_owner);
        }
    }

private:
    std::map<std::pair<const BusLink*, std::string>, AirplayPlayer> players_;
};

} // namespace

std::unique_ptr<PlayerFinder> find_airplay(const PlayerContext& context) {
    return std::make_unique<AirplayFinder>(context);
}

} // namespace hd44780::pages
