#include "lcdpages/menus/navigator.h"

#include "base/strings.h"

namespace hd44780::pages {
namespace {

/// The last screen stays for this long, so that what is read quickly does not flash a wait sign.
constexpr Duration quiet_wait = 150ms;

Failure lack_of_number(const std::string& value, const ValueState& state) {
    const std::string lack = printable(value) + " has no number";
    Failure failure = state.failure;
    failure.cause = failure ? lack + ": " + failure.cause : lack;
    if (failure.brief.empty())
        failure.brief = lack;
    return failure;
}

} // namespace

void Navigator::open(const Menu& menu, bool has_simulated_key, Time now) {
    has_simulated_key_ = has_simulated_key || (is_open() && has_simulated_key_);
    // A menu that is open already is gone back to, so a circle of menus piles nothing up.
    const auto same = std::ranges::find(levels_, &menu, &Level::menu);
    if (same != levels_.end()) {
        levels_.erase(same + 1, levels_.end());
        ask_again(now);
        return;
    }
    Level& level = push(Level::Kind::list, nullptr, now);
    level.menu = &menu;
    level.timeout = menu.timeout;
}

void Navigator::start(const Item& item, bool is_simulated, Time now) {
    // A further knob works beside a menu, and so must not close it.
    if (!item.leads_on() && !item.confirm) {
        Occasion occasion = occasion_for(item);
        occasion.has_simulated_key = is_simulated;
        callbacks_.perform(item, occasion);
        return;
    }
    close();
    has_simulated_key_ = is_simulated;
    begin(item, now);
}

void Navigator::close() {
    levels_.clear();
}

void Navigator::take(const MenuEvent& event, Time now) {
    if (!is_open() || levels_.back().tag != event.tag)
        return;
    has_simulated_key_ = has_simulated_key_ || event.has_simulated_key;
    const bool is_slider = levels_.back().kind == Level::Kind::slider && !levels_.back().waits;
    const bool was_moved = event.kind != MenuEvent::Kind::answer || levels_.back().chosen;
    if (is_slider && was_moved)
        move_slider(event.value);
    if (event.kind == MenuEvent::Kind::end)
        close();
    else if (event.kind == MenuEvent::Kind::back ||
             (is_slider && event.kind == MenuEvent::Kind::answer))
        pop(now);
    else if (event.kind == MenuEvent::Kind::answer)
        take_answer(event, now);
}

void Navigator::take_choices(int tag, std::string_view output, Time now) {
    if (is_open() && levels_.back().read_tag == tag)
        set_choices(split(output, '\n'), now);
}

void Navigator::take_failure(int tag, const Failure& failure, Time now) {
    if (is_open() && levels_.back().read_tag == tag)
        fail_top(failure, now);
}

Time Navigator::advance(Time now) {
    if (is_open() && levels_.back().kind == Level::Kind::slider && levels_.back().waits)
        start_slider(now);
    if (!is_open())
        return Time::max();
    Level& top = levels_.back();
    if (!top.waits) {
        follow_slider(now);
        return Time::max();
    }
    const Time quiet_until = *top.waits + quiet_wait;
    const bool needs_only_values =
        top.kind == Level::Kind::list || top.kind == Level::Kind::confirm;
    if (needs_only_values && (readings_.are_settled(values_of(top)) || now >= quiet_until))
        top.waits.reset();
    return top.waits && now < quiet_until ? quiet_until : Time::max();
}

void Navigator::add_needs(Needs& needs, Time now) const {
    for (const Level& level : levels_)
        needs.push_back({.names = &values_of(level), .from = now});
}

std::optional<Navigator::Shown> Navigator::shown(Time now) const {
    if (!is_open())
        return std::nullopt;
    const Level& top = levels_.back();
    if (top.waits && now < *top.waits + quiet_wait)
        return std::nullopt;
    if (top.kind == Level::Kind::list)
        return Shown{top.tag, list_question(*top.menu, top.selected, readings_, now)};
    const Item& item = *top.item;
    const std::string title = menu_text(item.text, readings_);
    if (top.kind == Level::Kind::confirm && item.confirm)
        return Shown{top.tag, yes_or_no_question(question_of(item, *item.confirm), top.timeout)};
    if (top.waits)
        return Shown{top.tag, choices_question(title, {{std::string(wait_sign)}}, 0, top.timeout)};
    if (item.slider)
        return Shown{top.tag,
                     slider_question(title, *item.slider, top.start.value_or(0), top.timeout)};
    return Shown{top.tag, choices_question(title, top.choices, top.selected, top.timeout)};
}

Navigator::Level& Navigator::push(Level::Kind kind, const Item* item, Time now) {
    const Duration timeout = is_open() ? levels_.back().timeout : usual_menu_timeout;
    levels_.push_back({.kind = kind,
                       .item = item,
                       .timeout = timeout,
                       .tag = ++last_tag_,
                       .opened = now,
                       .waits = now});
    return levels_.back();
}

void Navigator::pop(Time now) {
    levels_.pop_back();
    ask_again(now);
}

void Navigator::ask_again(Time now) {
    if (!is_open())
        return;
    Level& top = levels_.back();
    top.tag = ++last_tag_;
    if (top.kind == Level::Kind::list)
        top.waits = now;
}

void Navigator::begin(const Item& item, Time now) {
    if (item.slider) {
        push(Level::Kind::slider, &item, now);
    } else if (!item.choices) {
        confirm_or_finish(item, std::nullopt, now);
    } else if (item.choices->command.empty()) {
        push(Level::Kind::choices, &item, now);
        set_choices({item.choices->lines.begin(), item.choices->lines.end()}, now);
    } else {
        Level& level = push(Level::Kind::choices, &item, now);
        level.read_tag = level.tag;
        callbacks_.read_choices(item.choices->command, level.read_tag);
    }
}

void Navigator::confirm_or_finish(const Item& item, const std::optional<std::string>& choice,
                                  Time now) {
    if (item.confirm)
        push(Level::Kind::confirm, &item, now).chosen = choice;
    else
        finish(item, choice, now);
}

void Navigator::finish(const Item& item, const std::optional<std::string>& choice, Time now) {
    if (!all_hold(item.when, readings_, now)) {
        callbacks_.fail(item, {.cause = R"(its "when" condition is no longer true)",
                               .brief = "no longer applies"});
        return;
    }
    Occasion occasion = occasion_for(item);
    occasion.choice = choice;
    if (choice)
        last_choices_[item.lane] = *choice;
    if (!item.stays && !item.action.opens_menu && !item.action.steps.empty())
        close();
    callbacks_.perform(item, occasion);
}

void Navigator::take_answer(const MenuEvent& event, Time now) {
    Level& top = levels_.back();
    const bool is_list = top.kind == Level::Kind::list;
    const std::size_t count = is_list ? top.menu->items.size() : top.choices.size();
    if (top.kind == Level::Kind::confirm) {
        const Item& item = *top.item;
        const std::optional<std::string> choice = top.chosen;
        pop(now);
        if (event.value == "yes")
            finish(item, choice, now);
        return;
    }
    ask_again(now);
    if (event.index >= count)
        return;
    top.selected = event.index;
    if (!is_list)
        confirm_or_finish(*top.item, top.choices[event.index].value, now);
    else if (all_hold(top.menu->items[event.index].when, readings_, now))
        begin(top.menu->items[event.index], now);
}

void Navigator::move_slider(const std::optional<std::string>& value) {
    Level& top = levels_.back();
    if (!value || value == top.chosen)
        return;
    top.chosen = value;
    Occasion occasion = occasion_for(*top.item);
    occasion.value = value;
    occasion.replaces_earlier = true;
    callbacks_.perform(*top.item, occasion);
}

void Navigator::set_choices(const std::vector<std::string_view>& lines, Time now) {
    Level& top = levels_.back();
    try {
        top.choices = choices_in(lines);
    } catch (const Error& error) {
        fail_top({.cause = error.what(), .brief = error.what()}, now);
        return;
    }
    if (const auto last = last_choices_.find(top.item->lane); last != last_choices_.end()) {
        const auto same = std::ranges::find(top.choices, last->second, &Choice::value);
        top.selected = same == top.choices.end() ? 0 : same - top.choices.begin();
    }
    top.waits.reset();
    top.read_tag = 0;
    ask_again(now);
}

void Navigator::fail_top(const Failure& failure, Time now) {
    const Item& item = *levels_.back().item;
    pop(now);
    callbacks_.fail(item, failure);
}

// From a guess, the first click would set the heating to something that nobody chose.
void Navigator::start_slider(Time now) {
    Level& top = levels_.back();
    const Slider& slider = top.item->slider.value_or(Slider{});
    const ValueState& state = readings_.state(slider.value);
    if (state.is_absent(Absence::unread))
        return;
    top.start =
        state.reading && state.reading->number ? state.reading->number : slider.start_otherwise;
    if (!top.start) {
        fail_top(lack_of_number(slider.value, state), now);
        return;
    }
    top.waits.reset();
    ask_again(now);
}

// Until it is moved. Each new start restarts the daemon's timeout, so this ends after one of those.
void Navigator::follow_slider(Time now) {
    Level& top = levels_.back();
    if (top.kind != Level::Kind::slider || !top.item->slider || top.chosen ||
        now >= top.opened + top.timeout)
        return;
    const Reading* reading = readings_.reading(top.item->slider->value);
    if (reading != nullptr && reading->number && reading->number != top.start) {
        top.start = reading->number;
        ask_again(now);
    }
}

std::string Navigator::question_of(const Item& item, const Template& confirm) const {
    std::string text = menu_text(confirm, readings_);
    const std::size_t place = text.find(choice_mark);
    if (item.choices && place != text.npos) {
        const Level& list = levels_.at(levels_.size() - 2);
        text.replace(place, choice_mark.size(), list.choices.at(list.selected).label);
    }
    return text;
}

Occasion Navigator::occasion_for(const Item& item) const {
    return {.title = item.name, .lane = item.lane, .has_simulated_key = has_simulated_key_};
}

const Names& Navigator::values_of(const Level& level) const {
    return level.menu != nullptr ? level.menu->values : level.item->values;
}

} // namespace hd44780::pages
