#include "lcdpages/session.h"

#include "lcdpages/pages/built_in_pages.h"
#include "lcdpages/pages_file.h"
#include "lcdpages/values/built_in/sensors.h"

#include <algorithm>

namespace hd44780::pages {
namespace {

/// Just after the clock's second next changes.
Time next_tick() {
    const Duration into_second = std::chrono::system_clock::now().time_since_epoch() % 1s;
    return steady_now() - into_second + 1001ms;
}

std::optional<Direction> direction_of(std::string_view key) {
    if (key == "down" || key == "right")
        return Direction::forward;
    if (key == "up" || key == "left")
        return Direction::back;
    return std::nullopt;
}

} // namespace

Session::Session(EventLoop& loop, const client::Target& target, client::LoopLink& link,
                 SharedState& state, Callbacks callbacks)
    : link_(link), state_(state), callbacks_(std::move(callbacks)),
      layer_(fmt::format("lcdpages.{}", ::getpid())),
      survey_(link, {
                        .resized = [this](const Geometry& geometry) { lay_out(geometry); },
                        .needs_glyphs = [this] { return pager_->may_use_defined_glyphs(); },
                    }),
      cover_(loop, target, link, layer_,
             {
                 .screen_changed = [this] { step_soon(); },
                 .failed = callbacks_.failed,
             }),
      keys_(loop, target,
            {
                .listening = [this] { start(); },
                .pressed = [this](const std::string& key) { take_key(key); },
                .failed = callbacks_.failed,
            }),
      timer_(loop, [this] { on_timer(); }) {
    if (state_.night)
        night_.emplace(*state_.night, link_);
}

void Session::step_soon() {
    step_by(last_wake_up_ + 50ms);
}

void Session::leave(const client::LoopLink::Done& done) {
    phase_ = Phase::leaving;
    if (night_)
        night_->end(done);
    else
        done();
}

void Session::start() {
    if (phase_ == Phase::leaving)
        return;
    if (night_)
        night_->check_backlight();
    begin_step();
}

void Session::lay_out(const Geometry& geometry) {
    std::vector<Page> pages = state_.pages;
    if (pages.empty()) {
        const bool has_temperature = std::ranges::any_of(sensors(), &Sensor::of_processor);
        PagesFile built_in = parse_pages(built_in_pages(geometry, has_temperature), "");
        state_.values.add(built_in.sources);
        pages = std::move(built_in.pages);
    }
    pager_.emplace(fit(pages, geometry.rows), layer_, steady_now());
}

void Session::step_by(Time time) {
    if (time >= next_step_)
        return;
    next_step_ = time;
    timer_.set(time);
}

void Session::on_timer() {
    next_step_ = Time::max();
    last_wake_up_ = steady_now();
    try {
        if (phase_ == Phase::idle) {
            begin_step();
        } else if (phase_ == Phase::stepping) {
            // The values stay fresh, and their failures are logged, however long the daemon takes.
            has_missed_step_ = true;
            step_by(next_tick());
            step_by(state_.values.update(wanted_, last_wake_up_));
        }
    } catch (const Error& error) {
        const client::LoopLink::Failed failed = callbacks_.failed; // It may destroy this object.
        failed(error);
    }
}

void Session::begin_step() {
    phase_ = Phase::stepping;
    step_by(next_tick());
    survey_.refresh(steady_now());
    if (cover_.is_covered())
        cover_.check();
    link_.when_answered([this] { send_step(); });
}

void Session::send_step() {
    if (phase_ == Phase::leaving)
        return;
    const Time now = steady_now();
    const Time tick = next_tick();
    const Readings& readings = state_.values.readings();

    Pager::Needs needs;
    if (cover_.is_covered())
        needs = pager_->hold(now);
    else
        needs = pager_->advance(now, tick);
    wanted_ = std::move(needs.values);
    wanted_.merge(state_.alerts.wanted_values(readings, now));
    const Time next_reading = state_.values.update(wanted_, now);
    step_by(std::min({tick, needs.next_turn, next_reading}));

    for (const Alerts::Notification& due : state_.alerts.due(readings, now)) {
        link_.change_together({due.request}, [this, alert = due.alert, now] {
            state_.alerts.note_sounded(alert, now);
        });
    }
    const Pager::Batch batch = pager_->next_batch(readings, survey_.module(), now);
    if (!batch.lines.empty())
        link_.change_together(batch.lines);
    if (batch.is_renewal)
        cover_.check();
    if (night_)
        night_->update(now);
    link_.when_answered([this] { end_step(); });
}

void Session::end_step() {
    if (phase_ == Phase::leaving)
        return;
    phase_ = Phase::idle;
    callbacks_.stepped();
    if (has_missed_step_)
        step_by(steady_now());
    has_missed_step_ = false;
}

// A key that lit the night, dismissed a notification or closed a menu turns no page.
void Session::take_key(const std::string& key) {
    const bool was_covered = cover_.is_covered();
    const auto after_waking = [this, key, was_covered](bool was_dark) {
        if (was_dark || was_covered)
            end_key();
        else
            cover_.check([this, key] { turn_by_key(key); });
    };
    link_.when_answered([this, after_waking] {
        if (night_)
            night_->wake(after_waking);
        else
            after_waking(false);
    });
}

void Session::turn_by_key(const std::string& key) {
    const std::optional<Direction> direction = direction_of(key);
    if (direction && pager_ && !cover_.is_covered())
        pager_->turn(*direction, steady_now());
    end_key();
}

void Session::end_key() {
    keys_.finish_key();
    step_by(steady_now());
}

} // namespace hd44780::pages
