#include "lcdpages/pages/pager.h"

#include "base/keys.h"

namespace hd44780::pages {
namespace {

// How long a page waits for its values: when nobody looks for it, and when somebody does.
constexpr Duration long_wait = 3s;
constexpr Duration short_wait = 300ms;

bool is_in_rotation(const Page& page, const Readings& readings, Time now) {
    return page.on_change.empty() && !page.is_only_by_action && all_hold(page.when, readings, now);
}

std::optional<std::size_t> place_of(const Page& page, const std::vector<Page>& pages) {
    for (std::size_t place = 0; place < pages.size(); ++place) {
        if (pages[place].fingerprint == page.fingerprint && pages[place].part == page.part)
            return place;
    }
    return std::nullopt;
}

} // namespace

void Pager::set_pages(std::vector<Page> pages, const Readings& readings, Time now) {
    pass_time(now);
    std::ranges::copy_if(pages_, std::back_inserter(pages), &Page::is_pushed);
    const std::optional<std::size_t> same = same_page_in(pages);
    const bool goes_on =
        same && shown_ == rotation_.current() && pages[*same].fingerprint == page()->fingerprint;
    pages_ = std::move(pages);
    rotation_.go_to(same);
    popup_.reset();
    note_values();
    Names watched;
    for (const Page& each : pages_)
        watched.insert(each.on_change.begin(), each.on_change.end());
    changes_.watch(watched, readings);
    if (goes_on) {
        shown_ = same;
        return;
    }
    shown_.reset();
    ++turns_;
    is_starting_ = true;
    begin_turn(now, long_wait);
}

void Pager::set_pushed_pages(const std::vector<Page>& pushed, Time now) {
    pass_time(now);
    std::vector<Page> pages;
    std::ranges::remove_copy_if(pages_, std::back_inserter(pages), &Page::is_pushed);
    pages.insert(pages.end(), pushed.begin(), pushed.end());
    const auto moved = [&](std::optional<std::size_t> place) {
        return place && pages_[*place].is_pushed ? place_of(pages_[*place], pages) : place;
    };
    const std::optional<std::size_t> shown = moved(shown_);
    if (shown_ && (!shown || pages[*shown].rows.size() != pages_[*shown_].rows.size()))
        ++turns_;
    shown_ = shown;
    popup_ = moved(popup_);
    const std::optional<std::size_t> before = rotation_.current();
    std::optional<std::size_t> current = moved(before);
    if (before && !current) {
        if (*before < pages.size())
            current = before;
        begin_turn(now, short_wait);
    }
    rotation_.go_to(current);
    pages_ = std::move(pages);
}

void Pager::set_covered(bool is_covered, Time now) {
    pass_time(now);
    is_covered_ = is_covered;
}

void Pager::take(const std::string& value, const Readings& readings, Time now) {
    if (!changes_.is_change(value, readings.state(value)))
        return;
    const auto popup = std::ranges::find_if(pages_, [&](const Page& each) {
        return each.on_change.contains(value) && all_hold(each.when, readings, now);
    });
    if (popup == pages_.end())
        return;
    pass_time(now);
    popup_ = popup - pages_.begin();
    is_popup_by_action_ = false;
    popup_turn_ = {.began = now};
    wait_until_ = now;
}

void Pager::choose(Direction direction, Time now) {
    pass_time(now);
    if (!popup_)
        rotation_.turn(direction);
    popup_.reset();
    begin_turn(now, short_wait);
    turn_.least = chosen_page_time;
}

bool Pager::show_named(const std::string& label, const Readings& readings, Time now) {
    const auto named = std::ranges::find(pages_, label, &Page::label);
    if (named == pages_.end())
        return false;
    pass_time(now);
    popup_.reset();
    if (is_in_rotation(*named, readings, now)) {
        rotation_.go_to(named - pages_.begin());
        begin_turn(now, short_wait);
        turn_.least = chosen_page_time;
        return true;
    }
    popup_ = named - pages_.begin();
    is_popup_by_action_ = true;
    popup_turn_ = {.began = now};
    wait_until_ = now + short_wait;
    return true;
}

void Pager::note_scroll_time(Duration time) {
    if (shown_ == chosen())
        (popup_ ? popup_turn_ : turn_).scroll_time = time;
}

void Pager::advance(const Readings& readings, Time now, const ClockTicks& ticks) {
    pass_time(now);
    if (is_starting_ && now < wait_until_ && !readings.are_settled(condition_values_))
        return;
    std::vector<bool> qualified;
    qualified.reserve(pages_.size());
    for (const Page& each : pages_)
        qualified.push_back(is_in_rotation(each, readings, now));
    const std::optional<std::size_t> before = rotation_.current();
    const bool goes_on = before && qualified.at(*before);
    rotation_.set_qualified(std::move(qualified));
    if (!goes_on && rotation_.current() != before && !is_starting_)
        begin_turn(now, short_wait);

    advance_popup(readings, now, ticks);
    if (shown_ == rotation_.current() && !popup_ && !is_covered_ &&
        now + tick_slack >= end_of_rotation_turn(ticks)) {
        rotation_.turn(Direction::forward);
        begin_turn(now, long_wait);
    }
}

void Pager::show_if_ready(const Readings& readings, Time now) {
    const std::optional<std::size_t> next = chosen();
    if (next == shown_ && !is_starting_)
        return;
    const bool is_ready = (!is_starting_ || readings.are_settled(condition_values_)) &&
                          (!next || readings.are_settled(pages_[*next].values));
    if (!is_ready && now < wait_until_)
        return;
    pass_time(now);
    shown_ = next;
    ++turns_;
    is_starting_ = false;
}

void Pager::add_needs(Needs& needs, Time now, const ClockTicks& ticks) const {
    constexpr Duration longest_lead = 2min;
    needs.push_back({.names = &lasting_needs_, .from = now});
    const std::optional<std::size_t> current = rotation_.current();
    if (is_covered_)
        return;
    if (shown_ && shown_ != current)
        needs.push_back({.names = &pages_[*shown_].values, .from = now});
    if (popup_ && popup_ != shown_)
        needs.push_back({.names = &pages_[*popup_].values, .from = now});
    if (!current)
        return;
    needs.push_back({.names = &pages_[*current].values, .from = now});
    Time start = end_of_rotation_turn(ticks);
    for (auto next = rotation_.after(*current, Direction::forward);
         next && next != current && start < now + longest_lead;
         next = rotation_.after(*next, Direction::forward)) {
        needs.push_back({.names = &pages_[*next].values, .from = std::max(start, now + 1ms)});
        start += pages_[*next].turn;
    }
}

Time Pager::next_change(const Readings& readings, Time now, const ClockTicks& ticks) const {
    Time next = Time::max();
    if (pages_.empty())
        return next;
    if (is_starting_ || shown_ != chosen())
        next = wait_until_;
    else if (popup_)
        next = end_of(popup_turn_, pages_[*popup_], ticks);
    else if (!is_covered_)
        next = end_of_rotation_turn(ticks);
    for (const Page& each : pages_) {
        for (const Condition& condition : each.when) {
            const Time missing_from = condition.missing_from(readings.state(condition.value));
            if (missing_from > now)
                next = std::min(next, missing_from);
        }
    }
    return next;
}

std::vector<std::string> Pager::labels() const {
    std::vector<std::string> labels;
    for (const Page& each : pages_) {
        if (std::ranges::count(labels, each.label()) == 0)
            labels.push_back(each.label());
    }
    return labels;
}

// A page that was edited is known by its place.
std::optional<std::size_t> Pager::same_page_in(const std::vector<Page>& pages) const {
    const std::optional<std::size_t> current = rotation_.current();
    if (!current)
        return std::nullopt;
    if (const std::optional<std::size_t> same = place_of(pages_[*current], pages))
        return same;
    return pages.size() == pages_.size() ? current : std::nullopt;
}

void Pager::note_values() {
    condition_values_.clear();
    lasting_needs_.clear();
    for (const Page& each : pages_) {
        for (const Condition& condition : each.when)
            condition_values_.insert(condition.value);
        lasting_needs_.insert(each.on_change.begin(), each.on_change.end());
        if (!each.on_change.empty())
            lasting_needs_.insert(each.values.begin(), each.values.end());
        for (const Row& row : each.rows) {
            if (row.kind == Row::Kind::graph)
                lasting_needs_.insert(row.value);
        }
    }
    lasting_needs_.insert(condition_values_.begin(), condition_values_.end());
}

void Pager::pass_time(Time now) {
    if (is_covered_ || shown_ != rotation_.current())
        turn_.began += std::max(now - std::max(last_time_, turn_.began), 0ns);
    last_time_ = now;
}

void Pager::begin_turn(Time now, Duration patience) {
    turn_ = {.began = now};
    if (!popup_)
        wait_until_ = now + patience;
}

void Pager::advance_popup(const Readings& readings, Time now, const ClockTicks& ticks) {
    if (!popup_)
        return;
    const Page& popup = pages_[*popup_];
    const bool holds = is_popup_by_action_ || all_hold(popup.when, readings, now);
    if (holds && now + tick_slack < end_of(popup_turn_, popup, ticks))
        return;
    const std::size_t next = *popup_ + 1;
    popup_.reset();
    if (holds && next < pages_.size() && pages_[next].part > 0)
        popup_ = next;
    popup_turn_ = {.began = now};
    wait_until_ = now;
}

Time Pager::end_of(const Turn& turn, const Page& page, const ClockTicks& ticks) {
    const Duration length =
        std::max({page.turn, turn.least, std::min<Duration>(turn.scroll_time, 1min)});
    if (length < 2s || !page.on_change.empty())
        return turn.began + length;
    return ticks.nearest(turn.began + length); // To share a wake-up.
}

Time Pager::end_of_rotation_turn(const ClockTicks& ticks) const {
    const std::optional<std::size_t> current = rotation_.current();
    if (!current || rotation_.after(*current, Direction::forward).value_or(*current) == current)
        return Time::max();
    return end_of(turn_, pages_[*current], ticks);
}

} // namespace hd44780::pages
