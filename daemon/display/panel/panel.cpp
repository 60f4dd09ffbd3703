#include "display/panel/panel.h"

#include "base/limits.h"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace hd44780 {

Panel::Panel(EventLoop& loop, Display& display)
    : display_(display), layer_(display, "(menu)", 1), changes_(display.subscribe([this] {
          if (layer_.was_reset() || layer_.is_stale())
              end_overdue();
      })),
      timer_(loop, [this] { end_overdue(); }) {
    display.keyboard().set_listener([this](const KeyEvent& event) { handle(event); });
}

void Panel::ask(const Request& request, Holder holder, std::function<void(const Outcome&)> done) {
    Question question(request);
    if (layer_.was_reset())
        end_overdue();
    if (asked_.size() >= limits::questions)
        throw Error(ErrorCode::limit, "the limit of {} waiting menus is reached",
                    limits::questions);
    if (display_.scene().geometry().rows == 1 && !question.menu.current()->text.empty())
        question.menu.introduce();
    if (asked_.empty())
        layer_.show(&question.menu); // So that a limit of the scene refuses it here.
    asked_.push_back({std::move(question), holder, std::move(done), steady_now()});
    timer_.set(steady_now());
}

void Panel::withdraw(Holder holder) {
    if (std::erase_if(asked_, [&](const Asked& asked) { return asked.holder == holder; }) > 0)
        end_overdue();
}

bool Panel::is_asking(Holder holder) const {
    return std::ranges::count(asked_, holder, &Asked::holder) > 0;
}

void Panel::press(const Request& request) {
    std::vector<std::string> names(request.arguments.size());
    std::ranges::transform(request.arguments, names.begin(), parse_key_name);
    for (const std::string& name : names) {
        handle({name, KeyAction::press});
        handle({name, KeyAction::release});
    }
}

void Panel::handle(const KeyEvent& event) {
    display_.raster(); // Whatever has fallen due happens first.
    if (layer_.was_reset())
        end_overdue();
    if (event.action == KeyAction::press) {
        spent_.erase(event.key);
        secret_.erase(event.key);
        if (wakes_the_light())
            spent_.insert(event.key);
    }
    const bool masked = asked_.empty() ? taker_ != nullptr && taker_->is_masked()
                                       : asked_.front().question.menu.is_masked();
    if (masked)
        secret_.insert(event.key);
    const bool spent = spent_.contains(event.key);
    if (!spent && !secret_.contains(event.key)) {
        last_event_ = event;
        listeners_.notify();
    }
    if (event.action == KeyAction::release) {
        spent_.erase(event.key);
        secret_.erase(event.key);
    } else if (!spent && (event.action == KeyAction::press || meaning_of(event.key) < Key::enter)) {
        act(event.key); // A held enter must not answer the next question too.
    }
}

/// Any key starts the backlight's timeout anew. True if that lit it.
bool Panel::wakes_the_light() {
    if (!display_.scene().backlight().timeout)
        return false;
    const bool was_dark = display_.raster().image.controls.backlight == 0;
    display_.apply([](Scene& scene, Time now) { scene.relight(now); });
    return was_dark && display_.scene().defaults().light.switches &&
           display_.raster().image.controls.backlight > 0;
}

void Panel::act(const std::string& name) {
    const Key key = meaning_of(name);
    const bool notifying = !display_.scene().notifications().empty();
    if (notifying && key != Key::other) {
        display_.apply([](Scene& scene, Time now) { scene.dismiss_notification(now); });
    } else if (!asked_.empty()) {
        if (!notifying)
            answer_with(name);
    } else if ((taker_ == nullptr || !taker_->take_key(name)) && key < Key::enter) {
        const int direction = key == Key::up || key == Key::left ? -1 : 1;
        display_.apply_unsaved([&](Scene& scene, Time now) { scene.turn_page(direction, now); });
    }
}

void Panel::answer_with(const std::string& name) {
    Question& question = asked_.front().question;
    asked_.front().touched = steady_now();
    question.menu.press(name, keypad_of(display_.config()));
    if (const nlohmann::json answer = question.take_answer(); !answer.is_null())
        finish(asked_.begin(), Outcome(std::in_place_index<0>, answer));
    else if (question.menu.current() == nullptr)
        finish(asked_.begin(), Error(ErrorCode::cancelled, "cancelled at the display"));
    end_overdue();
}

void Panel::finish(std::list<Asked>::iterator asked, const Outcome& outcome) {
    const auto done = std::move(asked->done);
    asked_.erase(asked);
    run_callback([&] { done(outcome); });
}

/// Then draws the one whose turn it is.
void Panel::end_overdue() {
    const bool was_reset = layer_.was_reset();
    std::optional<Time> due;
    for (auto asked = asked_.begin(); asked != asked_.end();) {
        const Duration timeout = asked->question.timeout;
        const Time ends = asked->touched + timeout;
        if (was_reset)
            finish(asked++, Error(ErrorCode::cancelled, "the display was reset"));
        else if (timeout > 0s && ends <= steady_now())
            finish(asked++, Error(ErrorCode::cancelled, "no answer came in time"));
        else if (++asked; timeout > 0s)
            bring_forward(due, ends);
    }
    timer_.set(due);
    redraw();
}

void Panel::redraw() {
    for (;;) {
        try {
            return layer_.show(asked_.empty() ? nullptr : &asked_.front().question.menu);
        } catch (const Error& error) {
            finish(asked_.begin(), error);
        }
    }
}

} // namespace hd44780
