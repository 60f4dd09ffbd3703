#include "lcdpages/players/players.h"

#include "lcdpages/players/player_kind.h"

#include <array>

namespace hd44780::pages {

std::unique_ptr<PlayerFinder> find_mpd(const PlayerContext& context);
std::unique_ptr<PlayerFinder> find_mpris(const PlayerContext& context);
std::unique_ptr<PlayerFinder> find_airplay(const PlayerContext& context);
std::unique_ptr<PlayerFinder> find_bluetooth(const PlayerContext& context);
std::unique_ptr<PlayerFinder> find_librespot(const PlayerContext& context);

namespace {

constexpr std::array<PlayerKind, 5> player_kinds{
    find_mpd, find_mpris, find_airplay, find_bluetooth, find_librespot,
};

std::optional<PlayerValue> player_value_of(const Definitions::value_type& named) {
    const auto& [name, definition] = named;
    if (definition.is_own || !definition.source)
        return std::nullopt;
    return player_value_named(name);
}

} // namespace

bool has_player_value(const Definitions& definitions) {
    return std::ranges::any_of(
        definitions, [](const auto& named) { return player_value_of(named).has_value(); });
}

struct Players::Connections {
    Connections(Players& owner, PlayerSettings given, const std::function<void()>& changed)
        : settings(std::move(given)), roster(changed),
          system_bus(owner.loop_, BusLink::Kind::system, changed),
          session_bus(owner.loop_, BusLink::Kind::session, changed),
          context{.loop = owner.loop_,
                  .settings = settings,
                  .roster = roster,
                  .complaints = owner.complaints_,
                  .pushed = owner.values_.pushed(),
                  .system_bus = system_bus,
                  .session_bus = session_bus} {
        for (const PlayerKind find : player_kinds)
            finders.push_back(find(context));
    }

    PlayerSettings settings;
    Roster roster;
    BusLink system_bus;
    BusLink session_bus;
    PlayerContext context;
    std::vector<std::unique_ptr<PlayerFinder>> finders;
};

Players::Players(EventLoop& loop, Values& values, Complaints& complaints)
    : loop_(loop), values_(values), complaints_(complaints), feed_(loop, values),
      start_timer_(loop,
                   [this] {
                       is_starting_ = false;
                       publish();
                   }),
      publisher_(loop, [this] { publish(); }) {}

Players::~Players() = default;

void Players::configure(const std::optional<PlayerSettings>& settings, Duration patience) {
    if (connections_ && connections_->settings == settings)
        return;
    connections_.reset();
    feed_.clear();
    start_timer_.set(std::nullopt);
    if (!settings)
        return;
    is_starting_ = true;
    start_timer_.set_in(patience);
    // A loop that has ended refuses this, and players are still destroyed then.
    const auto changed = [this] {
        if (sd_event_get_state(loop_.get()) != SD_EVENT_FINISHED)
            publisher_.schedule();
    };
    connections_ = std::make_unique<Connections>(*this, *settings, changed);
}

void Players::supply(Definitions& definitions) {
    for (auto& named : definitions) {
        std::optional<Source>& source = named.second.source;
        if (const std::optional<PlayerValue> value = player_value_of(named); value && source)
            source->start = feed_.starter_of(*value);
    }
}

void Players::perform(const PlayerCommand& command,
                      std::function<void(const Failure& failure)> failed) {
    if (!failed)
        failed = [](const Failure&) {};
    Player* player = connections_ ? connections_->roster.player_for(command.kind) : nullptr;
    if (player == nullptr)
        failed({.cause = "no player"});
    else
        player->perform(command, std::move(failed));
}

bool Players::is_searching() const {
    if (!connections_)
        return false;
    return connections_->system_bus.is_busy() || connections_->session_bus.is_busy() ||
           std::ranges::any_of(connections_->finders, &PlayerFinder::is_searching);
}

void Players::publish() {
    if (!connections_ || (is_starting_ && is_searching()))
        return;
    is_starting_ = false;
    start_timer_.set(std::nullopt);
    const Roster::Choice choice = connections_->roster.followed();
    feed_.show(choice.player != nullptr ? choice.player->status() : std::nullopt, choice.arrival);
}

} // namespace hd44780::pages
