// A phone that plays through BlueZ. The song is a MediaPlayer1, and the volume belongs to a
// MediaTransport1 of the same device.

#include "lcdpages/players/bus/bus_player.h"
#include "lcdpages/players/player_kind.h"

#include <cmath>

namespace hd44780::pages {
namespace {

constexpr const char* bluez_player = "org.bluez.MediaPlayer1";
constexpr const char* bluez_transport = "org.bluez.MediaTransport1";
constexpr const char* bluez_objects = "org.freedesktop.DBus.ObjectManager";
constexpr double bluez_full_volume = 127;

struct BluezVolume {
    BusPlace place;
    int percent = 0;
};

PlayerStatus bluez_status(const BusProperties& properties, Time now) {
    const auto seconds_of = [&](const std::string& name) {
        const double milliseconds = properties.number(name);
        return milliseconds == UINT32_MAX ? -1 : milliseconds / 1000;
    };
    PlayerStatus status{.source = "Bluetooth",
                        .title = properties.text("Track/Title"),
                        .artist = properties.text("Track/Artist"),
                        .album = properties.text("Track/Album"),
                        .duration = song_length(seconds_of("Track/Duration")),
                        .position = song_time(seconds_of("Position")),
                        .position_time = now};
    if (properties.number("Position") == UINT32_MAX) // The song's end.
        status.position = status.duration;
    const std::string state = properties.text("Status");
    if (state == "playing" || state.ends_with("-seek"))
        status.state = PlayState::playing;
    if (state == "paused")
        status.state = PlayState::paused;
    return status;
}

class BluezPlayer final : public BusPlayer {
public:
    using VolumeOf = std::function<std::optional<BluezVolume>(const std::string& device)>;

    BluezPlayer(const PlayerContext& context, BusPlace place, VolumeOf volume_of)
        : BusPlayer(context.roster, {}, context.system_bus), place_(std::move(place)),
          volume_of_(std::move(volume_of)),
          watch_(context.loop, context.system_bus, place_,
                 [this](const BusProperties* read) { take(read); }) {}

    void report_with_volume() {
        const std::optional<BluezVolume> volume = volume_of_(device_);
        if (song_)
            song_->volume = volume ? std::optional(volume->percent) : std::nullopt;
        report(song_);
    }

private:
    void take(const BusProperties* properties) {
        song_.reset();
        if (properties != nullptr) {
            song_ = bluez_status(*properties, steady_now());
            device_ = properties->text("Device");
        }
        report_with_volume();
    }

    void send(const PlayerCommand& command, Done done) override {
        if (command.kind != PlayerCommand::Kind::set_volume) {
            call_control(place_, command.kind, is_in(PlayState::playing) ? "Pause" : "Play", done);
        } else if (const std::optional<BluezVolume> volume = volume_of_(device_)) {
            const auto level = std::lround(command.amount * bluez_full_volume / 100);
            set_volume_property(volume->place, "q", static_cast<int>(level), done);
        } else {
            done({.cause = "no volume control"});
        }
    }

    BusPlace place_;
    VolumeOf volume_of_;
    std::string device_;
    std::optional<PlayerStatus> song_;
    PropertyWatch watch_;
};

class BluezFinder final : public PlayerFinder {
public:
    explicit BluezFinder(const PlayerContext& context) : context_(context) {
        context.system_bus.watch_names("org.bluez",
                                       [this](const std::string& name, const std::string& owner) {
                                           if (name == "org.bluez")
                                               set_owner(owner);
                                       });
    }

private:
    struct Transport {
        std::string device;
        std::optional<int> volume;
        std::optional<PropertyWatch> watch;
    };

    static int check(int result) { return check_sd(result, "read the objects of BlueZ"); }

    void set_owner(const std::string& owner) {
        requests_.clear();
        players_.clear();
        transports_.clear();
        owner_ = owner;
        if (owner.empty())
            return;
        BusLink& bus = context_.system_bus;
        requests_ = {
            bus.listen(owner, "member='InterfacesAdded'",
                       [this](sd_bus_message* signal) { take_object(signal); }),
            bus.listen(owner, "member='InterfacesRemoved'",
                       [this](sd_bus_message* signal) { take_removal(signal); }),
            bus.call({owner, "/", bluez_objects}, "GetManagedObjects", {},
                     [this](sd_bus_message* reply) { take_objects(reply); }),
        };
    }

    void take_objects(sd_bus_message* reply) {
        check(sd_bus_message_enter_container(reply, SD_BUS_TYPE_ARRAY, "{oa{sa{sv}}}"));
        while (check(sd_bus_message_enter_container(reply, SD_BUS_TYPE_DICT_ENTRY, "oa{sa{sv}}")) >
               0) {
            take_object(reply);
            check(sd_bus_message_exit_container(reply));
        }
    }

    void take_object(sd_bus_message* message) {
        const char* path = "";
        check(sd_bus_message_read(message, "o", &path));
        check(sd_bus_message_enter_container(message, SD_BUS_TYPE_ARRAY, "{sa{sv}}"));
        while (check(sd_bus_message_enter_container(message, SD_BUS_TYPE_DICT_ENTRY, "sa{sv}")) >
               0) {
            const char* interface = "";
            check(sd_bus_message_read(message, "s", &interface));
            check(sd_bus_message_skip(message, "a{sv}"));
            check(sd_bus_message_exit_container(message));
            add({owner_, path, interface});
        }
        check(sd_bus_message_exit_container(message));
    }

    void take_removal(sd_bus_message* signal) {
        const char* path = "";
        const char* interface = "";
        check(sd_bus_message_read(signal, "o", &path));
        check(sd_bus_message_enter_container(signal, SD_BUS_TYPE_ARRAY, "s"));
        while (check(sd_bus_message_read(signal, "s", &interface)) > 0) {
            if (std::string_view(interface) == bluez_player)
                players_.erase(path);
            if (std::string_view(interface) == bluez_transport && transports_.erase(path) > 0)
                report_volumes();
        }
    }

    void add(const BusPlace& place) {
        if (place.interface == bluez_player) {
            players_.try_emplace(place.path, context_, place,
                                 [this](const std::string& device) { return volume_of(device); });
        }
        if (place.interface != bluez_transport)
            return;
        Transport& transport = transports_[place.path];
        const auto take = [this, &transport](const BusProperties* properties) {
            transport.volume.reset();
            if (properties != nullptr) {
                transport.device = properties->text("Device");
                transport.volume = volume_percent(properties->number("Volume"), bluez_full_volume);
            }
            report_volumes();
        };
        transport.watch.emplace(context_.loop, context_.system_bus, place, take);
    }

    std::optional<BluezVolume> volume_of(const std::string& device) const {
        for (const auto& [path, transport] : transports_) {
            if (transport.device == device && transport.volume)
                return BluezVolume{{owner_, path, bluez_transport}, *transport.volume};
        }
        return std::nullopt;
    }

    void report_volumes() {
        for (auto& [path, player] : players_)
            player.report_with_volume();
    }

    const PlayerContext& context_;
    std::string owner_;
    std::vector<BusLink::Pending> requests_;
    std::map<std::string, Transport> transports_; ///< By their paths, as are the players.
    std::map<std::string, BluezPlayer> players_;
};

} // namespace

std::unique_ptr<PlayerFinder> find_bluetooth(const PlayerContext& context) {
    return std::make_unique<BluezFinder>(context);
}

} // namespace hd44780::pages
