#include "display/questions/questions.h"

#include "base/limits.h"
#include "display/scene_keys.h"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace hd44780 {

Questions::Questions(EventLoop& loop, Display& display)
    : display_(display), layer_(display, "(menu)", 1), timer_(loop, [this] { update(); }) {
    changes_ = display.subscribe([this] {
        if (layer_.was_reset() || layer_.is_stale())
            update();
    });
}

void Questions::ask(Question question, Holder holder, Callbacks callbacks) {
    catch_up();
    if (asked_.size() >= limits::questions)
        throw Error(ErrorCode::limit, "the limit of {} waiting menus is reached",
                    limits::questions);
    if (display_.scene().geometry().rows == 1 && !question.menu.current()->text.empty())
        question.menu.introduce();
    if (!layer_.shows())
        has_left_since_timeout_ = true;
    Asked asked{std::move(question), holder, std::move(callbacks), steady_now()};
    if (asked_.empty())
        draw(asked); // So that a limit of the scene refuses it here.
    asked_.push_back(std::move(asked));
    timer_.set(steady_now());
}

void Questions::revise(Holder holder, const Question& question) {
    const auto asked = std::ranges::find(asked_, holder, &Asked::holder);
    if (asked == asked_.end())
        return;
    if (!asked->question.revise(question, keypad_of(display_)))
        asked->selection_lost_at = steady_now();
    timer_.set(steady_now());
}

void Questions::withdraw(Holder holder) {
    if (std::erase_if(asked_, [&](const Asked& asked) { return asked.holder == holder; }) == 0)
        return;
    if (asked_.empty())
        layer_.show(nullptr);
    update();
}

bool Questions::is_asking(Holder holder) const {
    return std::ranges::count(asked_, holder, &Asked::holder) > 0;
}

void Questions::catch_up() {
    if (layer_.was_reset())
        update();
}

Focus Questions::focus() const {
    if (asked_.empty())
        return Focus::none;
    return asked_.front().question.menu.is_masked() ? Focus::masked : Focus::plain;
}

bool Questions::take_press(const KeyEvent& event) {
    if (is_of_further_knob(event) && focus() != Focus::masked)
        return false;
    if (!asked_.empty()) {
        asked_.front().last_key.clear();
        if (can_be_meant(event))
            answer_with(event);
        return true;
    }
    if (!display_.has_closing_menu())
        return false;
    if (!event.is_simulated)
        return true; // The user still sees the menu, so the key is not for what lies beneath.
    layer_.show(nullptr);
    display_.refresh();
    return false;
}

// A held enter must not answer the next question too, nor a held arrow move in it.
void Questions::follow_press(const KeyEvent& event) {
    if (is_arrows_repeat(event) && !asked_.empty() && asked_.front().last_key == event.key &&
        can_be_meant(event))
        answer_with(event);
}

bool Questions::can_be_meant(const KeyEvent& event) const {
    // A program needs no time to react, but it too can miss that one menu took another's place.
    const bool may_be_late = !event.is_simulated || !has_left_since_timeout_;
    if (!can_see_menu(display_, event) ||
        (may_be_late && steady_now() < timed_out_at_ + reaction_time))
        return false;
    const Asked& asked = asked_.front();
    return event.is_simulated || (display_.report().serial >= asked.first_revision &&
                                  steady_now() >= asked.selection_lost_at + reaction_time);
}

void Questions::answer_with(const KeyEvent& event) {
    Asked& asked = asked_.front();
    Question& question = asked.question;
    asked.touched = steady_now();
    asked.last_key = event.key;
    question.menu.press(event.key, keypad_of(display_), event.turn);
    Ending& ending = asked.ending;
    ending.has_simulated_key = ending.has_simulated_key || event.is_simulated;
    if (const std::optional<std::string> value = question.take_change()) {
        ending.live_value = value;
        run_callback([&] { asked.callbacks.changed(*value, ending.has_simulated_key); });
    }
    if (const nlohmann::json answer = question.take_answer(); !answer.is_null())
        finish(asked_.begin(), Outcome(std::in_place_index<0>, answer), Ending::Cause::answer);
    else if (question.menu.current() == nullptr)
        finish(asked_.begin(), Error(ErrorCode::cancelled, "cancelled at the display"),
               Ending::Cause::back);
    update();
}

void Questions::finish(std::list<Asked>::iterator asked, const Outcome& outcome,
                       Ending::Cause cause) {
    const auto done = std::move(asked->callbacks.done);
    Ending ending = std::move(asked->ending);
    ending.cause = cause;
    asked_.erase(asked);
    run_callback([&] { done(outcome, ending); });
}

void Questions::update() {
    const bool was_reset = layer_.was_reset();
    std::optional<Time> due;
    for (auto next = asked_.begin(); next != asked_.end();) {
        const auto asked = next++;
        const bool has_timeout = asked->question.timeout > 0s;
        const Time ends = asked->touched + asked->question.timeout;
        if (was_reset) {
            finish(asked, Error(ErrorCode::cancelled, "the display was reset"));
        } else if (has_timeout && ends <= steady_now()) {
            if (asked->first_revision) {
                timed_out_at_ = steady_now();
                has_left_since_timeout_ = false;
            }
            finish(asked, Error(ErrorCode::cancelled, "no answer came in time"),
                   Ending::Cause::timeout);
        } else if (has_timeout) {
            bring_forward(due, ends);
        }
    }
    timer_.set(due);
    redraw();
}

void Questions::redraw() {
    while (!asked_.empty()) {
        try {
            return draw(asked_.front());
        } catch (const Error& error) {
            finish(asked_.begin(), error);
        }
    }
    layer_.close_slowly();
}

void Questions::draw(Asked& asked) {
    layer_.show(&asked.question.menu);
    if (!asked.first_revision)
        asked.first_revision = display_.revision();
}

} // namespace hd44780
