#include "lcdpages/presenter.h"

#include "runtime/logging.h"

namespace hd44780::pages {
namespace {

/// A lively stream is heeded only so often.
constexpr Duration shortest_step = 30ms;

} // namespace

Presenter::Presenter(EventLoop& loop, client::Target target)
    : complaints_(log::warning, log::debug_enabled()),
      planner_(loop, complaints_, [this] { step_by(last_step_ + shortest_step); }),
      controls_(loop, planner_, complaints_, target.instance, [this] { step_by(steady_now()); }),
      mqtt_({.loop = loop,
             .broker = planner_.broker(),
             .pager = planner_.pager(),
             .readings = planner_.readings(),
             .complaints = complaints_,
             .target = target,
             .wake_up = [this] { step_by(last_step_ + shortest_step); }}),
      link_(loop, std::move(target),
            {
                .connected = [this](client::LoopLink& link) { on_connected(link); },
                .lost = [this](const Error& error) { on_lost(error); },
            }),
      timer_(loop, [this] { step(); }) {
    planner_.pager().set_covered(true, steady_now());
}

void Presenter::show(PagesFile file) {
    file_ = std::move(file);
    why_waiting_.clear();
    controls_.set_file(std::move(file_.bindings), std::move(file_.menus));
    mqtt_.configure(file_.mqtt, steady_now());
    apply_file();
    if (session_)
        session_->take_file(file_.night);
}

void Presenter::on_connected(client::LoopLink& link) {
    const auto resized = [this](const Geometry& geometry) {
        geometry_ = geometry;
        apply_file();
    };
    planner_.pager().set_covered(false, steady_now());
    session_.emplace(link, planner_, controls_, complaints_,
                     Session::Callbacks{
                         .wake_up = [this] { step_by(steady_now()); },
                         .resized = resized,
                         .caught_up = [this] { on_caught_up(); },
                     });
    session_->take_file(file_.night);
}

void Presenter::on_lost(const Error& error) {
    session_.reset();
    planner_.alerts().note_lost();
    controls_.note_lost();
    mqtt_.note_lost(error);
    planner_.pager().set_covered(true, steady_now());
    if (why_waiting_ != error.what()) {
        why_waiting_ = error.what();
        log::warning("waiting, since " + why_waiting_);
    }
}

void Presenter::on_caught_up() {
    link_.note_success();
    if (!why_waiting_.empty())
        log::info("connected to the daemon");
    why_waiting_.clear();
}

void Presenter::apply_file() {
    const Time now = steady_now();
    PagesFile file = geometry_ ? suited_to(file_, *geometry_) : file_;
    if (!geometry_)
        file.pages.clear();
    planner_.set_file(std::move(file), now, ClockTicks::now());
    step_by(now);
}

void Presenter::step() {
    const Time now = steady_now();
    const ClockTicks ticks = ClockTicks::now();
    last_step_ = now;
    next_step_ = Time::max();
    Time next = geometry_ ? mqtt_.update_pages(geometry_->rows, now) : Time::max();
    next = std::min(next, planner_.step(now, ticks, controls_.needs_at(now)));
    next = std::min(next, controls_.advance(now));
    try {
        if (session_)
            next = std::min(next, session_->send(now, ticks));
    } catch (const Error& error) {
        link_.drop(error);
    }
    step_by(std::min(next, mqtt_.exchange(now)));
}

void Presenter::step_by(Time time) {
    if (time >= next_step_)
        return;
    next_step_ = time;
    timer_.set(time);
}

} // namespace hd44780::pages
