#include "display/questions/questions.h"

#include "base/limits.h"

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

void Questions::ask(const Request& request, Holder holder,
                    std::function<void(const Outcome&)> done) {
    Question question(request);
    catch_up();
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

void Questions::withdraw(Holder holder) {
    if (std::erase_if(asked_, [&](const Asked& asked) { return asked.holder == holder; }) > 0)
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

bool Questions::take_key(const std::string& key) {
    if (asked_.empty())
        return false;
    const bool is_covered = !display_.scene().notifications().empty();
    if (!is_covered)
        answer_with(key);
    return true;
}

void Questions::answer_with(const std::string& key) {
    Question& question = asked_.front().question;
    asked_.front().touched = steady_now();
    question.menu.press(key, keypad_of(display_.config()));
    if (const nlohmann::json answer = question.take_answer(); !answer.is_null())
        finish(asked_.begin(), Outcome(std::in_place_index<0>, answer));
    else if (question.menu.current() == nullptr)
        finish(asked_.begin(), Error(ErrorCode::cancelled, "cancelled at the display"));
    update();
}

void Questions::finish(std::list<Asked>::iterator asked, const Outcome& outcome) {
    const auto done = std::move(asked->done);
    asked_.erase(asked);
    run_callback([&] { done(outcome); });
}

void Questions::update() {
    const bool was_reset = layer_.was_reset();
    std::optional<Time> due;
    for (auto next = asked_.begin(); next != asked_.end();) {
        const auto asked = next++;
        const bool has_timeout = asked->question.timeout > 0s;
        const Time ends = asked->touched + asked->question.timeout;
        if (was_reset)
            finish(asked, Error(ErrorCode::cancelled, "the display was reset"));
        else if (has_timeout && ends <= steady_now())
            finish(asked, Error(ErrorCode::cancelled, "no answer came in time"));
        else if (has_timeout)
            bring_forward(due, ends);
    }
    timer_.set(due);
    redraw();
}

void Questions::redraw() {
    for (;;) {
        try {
            return layer_.show(asked_.empty() ? nullptr : &asked_.front().question.menu);
        } catch (const Error& error) {
            finish(asked_.begin(), error);
        }
    }
}

} // namespace hd44780
