#include "lcdpages/players/player_feed.h"

#include "lcdpages/players/player_readings.h"

namespace hd44780::pages {

class PlayerFeed::Job final : public ReadJob {
public:
    Job(const JobContext& context, PlayerFeed& feed, PlayerValue value)
        : ReadJob(context), listener_(std::make_shared<Listener>()) {
        listener_->post = [this](ReadOutcome outcome) { post(std::move(outcome)); };
        feed.listeners_[value] = listener_;
        feed.tell(value, false);
    }

private:
    std::shared_ptr<Listener> listener_;
};

PlayerFeed::PlayerFeed(EventLoop& loop, Values& values)
    : values_(values), tick_(loop, [this] { tell(PlayerValue::elapsed, false); }) {}

Source::Start PlayerFeed::starter_of(PlayerValue value) {
    return [this, value](const JobContext& context) {
        return std::make_unique<Job>(context, *this, value);
    };
}

void PlayerFeed::show(std::optional<PlayerStatus> status, std::uint64_t player) {
    const bool is_other_player = !has_status_ || player != player_;
    has_status_ = true;
    status_ = std::move(status);
    player_ = player;
    values_.record_together([&] {
        for (const auto& [value, listener] : listeners_)
            tell(value, is_other_player);
    });
}

void PlayerFeed::clear() {
    has_status_ = false;
    status_.reset();
    tick_.set(std::nullopt);
}

void PlayerFeed::tell(PlayerValue value, bool is_other_player) {
    const std::shared_ptr<Listener> listener = listeners_.at(value).lock();
    if (!listener || !has_status_)
        return;
    const Time now = steady_now();
    if (value == PlayerValue::elapsed)
        tick_.set(status_ ? next_elapsed_tick(*status_, now) : std::nullopt);
    ReadOutcome outcome = player_outcome(value, status_ ? &*status_ : nullptr, now);
    const std::optional<ReadOutcome>& last = listener->last;
    if (last && last->reading == outcome.reading && last->failure == outcome.failure)
        return;
    // Nobody has turned a volume that has only now become known.
    outcome.is_old = !last || (value == PlayerValue::volume && (is_other_player || !last->reading));
    listener->last = outcome;
    listener->post(std::move(outcome));
}

} // namespace hd44780::pages
