// Spotify, through the values that librespot-hook gives the daemon. No event of librespot has the
// whole state, so there is one value for each part. The hook tells what they hold.

#include "base/strings.h"
#include "lcdpages/players/player_kind.h"

namespace hd44780::pages {
namespace {

class LibrespotPlayer final : public Player, public PlayerFinder {
public:
    explicit LibrespotPlayer(const PlayerContext& context)
        : Player(context.roster, {.takes_commands = false}),
          end_timer_(context.loop, [this] { report(std::nullopt); }) {
        listen(context.pushed, "librespot.track", track_);
        listen(context.pushed, "librespot.playback", playback_);
        listen(context.pushed, "librespot.seek", seek_);
        listen(context.pushed, "librespot.volume", volume_);
    }

    bool is_searching() const override { return is_searching_; }

private:
    struct Part {
        std::vector<std::string> lines;
        Time set_at = Time::min();
        std::shared_ptr<PushedValues::Deliver> listener;

        std::string line(std::size_t place) const {
            return place < lines.size() ? lines[place] : "";
        }
    };

    void listen(PushedValues& pushed, const std::string& name, Part& part) {
        part.listener = pushed.listen(name, [this, &part](const ReadOutcome& outcome) {
            part.lines.clear();
            part.set_at = Time::min();
            if (outcome.reading) {
                for (const std::string_view line : split(outcome.reading->text, '\n'))
                    part.lines.emplace_back(line);
                part.set_at = steady_now() - outcome.age;
            }
            is_searching_ = false;
            update();
        });
    }

    PlayerStatus joined_parts() const {
        constexpr double full_volume = 65535;
        PlayerStatus status{
            .source = "Spotify",
            .title = track_.line(1),
            .album = track_.line(2),
            .duration = song_length(leading_number(track_.line(0)) / 1000),
            .position = song_time(leading_number(playback_.line(1)) / 1000),
            .position_time = playback_.set_at,
            .volume = volume_percent(leading_number(volume_.line(0)), full_volume),
        };
        for (std::size_t place = 3; place < track_.lines.size(); ++place)
            add_to_tag(status.artist, track_.lines[place]);
        if (playback_.line(0) == "playing")
            status.state = PlayState::playing;
        if (playback_.line(0) == "paused")
            status.state = PlayState::paused;
        if (track_.set_at > status.position_time) {
            status.position = 0s;
            status.position_time = track_.set_at;
        }
        if (seek_.set_at > status.position_time) {
            status.position = song_time(leading_number(seek_.line(0)) / 1000);
            status.position_time = seek_.set_at;
        }
        return status;
    }

    void update() {
        const PlayerStatus status = joined_parts();
        // A librespot that is killed says nothing, and must not play on for ever.
        std::optional<Time> gone_at = status.end_time();
        if (gone_at)
            *gone_at += 10s;
        const bool is_there =
            status.state != PlayState::stopped && (!gone_at || *gone_at > steady_now());
        end_timer_.set(is_there ? gone_at : std::nullopt);
        report(is_there ? std::optional(status) : std::nullopt);
    }

    void send(const PlayerCommand& /*command*/, Done done) override {
        done({.cause = "use the Spotify app"});
    }

    bool is_searching_ = true;
    Part track_;
    Part playback_;
    Part seek_;
    Part volume_;
    Timer end_timer_;
};

} // namespace

std::unique_ptr<PlayerFinder> find_librespot(const PlayerContext& context) {
    return std::make_unique<LibrespotPlayer>(context);
}

} // namespace hd44780::pages
