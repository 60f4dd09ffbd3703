#include "lcdpages/session.h"

#include "lcdpages/pages/built_in_pages.h"
#include "lcdpages/pages_file.h"
#include "lcdpages/values/built_in/clock.h"
#include "lcdpages/values/built_in/sensors.h"
#include "runtime/logging.h"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace hd44780::pages {
namespace {

/// Just after the clock's second next changes.
Time next_tick() {
    const Duration into_second = std::chrono::system_clock::now().time_since_epoch() % 1s;
    return steady_now() - into_second + 1001ms;
}

std::chrono::seconds time_of_day() {
    const std::tm time = local_time();
    return time.tm_hour * 1h + time.tm_min * 1min + time.tm_sec * 1s;
}

} // namespace

Session::Session(EventLoop& loop, client::LoopLink& link, SharedState& state, Callbacks callbacks)
    : link_(link), state_(state), callbacks_(std::move(callbacks)),
      layer_(fmt::format("lcdpages.{}", ::getpid())),
      survey_(link, {
                        .resized = [this](const Geometry& geometry) { lay_out(geometry); },
                        .needs_glyphs = [this] { return pager_->may_use_defined_glyphs(); },
                    }),
      night_(state.night), timer_(loop, [this] { on_timer(); }) {
    link_.set_event_handler([this](const nlohmann::json& event) { take_event(event); });
    link_.subscribe(fmt::format("keys grab=on layer={} up down left right", layer_));
    link_.subscribe("watch layer=" + layer_);
    if (night_)
        check_backlight();
    begin_step();
}

void Session::step_soon() {
    step_by(last_wake_up_ + 50ms);
}

void Session::check_backlight() {
    link_.ask("status", [this](const nlohmann::json& status) {
        const nlohmann::json& light = status.at("light");
        const LightAbilities abilities{.switches = light.at("switches"),
                                       .dims = light.at("dims"),
                                       .is_oled = light.at("oled")};
        if (const auto objection = night_->objection(abilities))
            log::warning(*objection);
    });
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
    link_.when_answered([this] { send_step(); });
}

void Session::send_step() {
    const Time now = steady_now();
    const Time tick = next_tick();
    const Readings& readings = state_.values.readings();

    Pager::Needs needs;
    if (is_covered_)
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
    const std::vector<std::string> batch = pager_->next_batch(readings, survey_.module(), now);
    if (!batch.empty())
        link_.change_together(batch);
    if (night_) {
        if (const auto request = night_->update(time_of_day(), now))
            link_.change_together({*request});
    }
    link_.when_answered([this] { end_step(); });
}

void Session::end_step() {
    phase_ = Phase::idle;
    callbacks_.stepped();
    if (has_missed_step_)
        step_by(steady_now());
    has_missed_step_ = false;
}

void Session::take_event(const nlohmann::json& event) {
    if (event.contains("covered")) {
        is_covered_ = event.at("covered");
    } else if (pager_ && event.at("action") != "release") {
        const bool goes_on = event.at("key") == "down" || event.at("key") == "right";
        pager_->choose(goes_on ? Direction::forward : Direction::back, steady_now());
    } else {
        return;
    }
    step_by(steady_now());
}

} // namespace hd44780::pages
