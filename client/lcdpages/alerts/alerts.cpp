#include "lcdpages/alerts/alerts.h"

namespace hd44780::pages {

void Alerts::set(const std::vector<Alert>& alerts, const Readings& readings, Time now) {
    std::list<Announcer> old;
    old.swap(announcers_);
    by_value_.clear();
    for (const Alert& alert : alerts) {
        const auto same = std::ranges::find_if(old, [&](const Announcer& announcer) {
            return announcer.alert().fingerprint == alert.fingerprint;
        });
        if (same != old.end()) {
            same->replace_alert(alert);
            announcers_.splice(announcers_.end(), old, same);
        } else {
            announcers_.emplace_back(alert, fmt::format("lcdpages.alert{}", ++named_));
            if (!alert.sounds_for_each)
                announcers_.back().take(readings, now);
        }
        by_value_.emplace(alert.condition.value, &announcers_.back());
    }
    for (Announcer& announcer : old)
        announcer.retire();
    retired_.splice(retired_.end(), old);
}

void Alerts::take(const std::string& value, const Readings& readings, Time now) {
    const auto [first, end] = by_value_.equal_range(value);
    for (auto watcher = first; watcher != end; ++watcher)
        watcher->second->take(readings, now);
}

Time Alerts::advance(const Readings& readings, Time now) {
    Time next = Time::max();
    for (Announcer& announcer : announcers_)
        next = std::min(next, announcer.advance(readings, now));
    return next;
}

void Alerts::add_needs(Needs& needs, Time now) const {
    for (const Announcer& announcer : announcers_)
        needs.push_back({.names = &announcer.needed_values(), .from = now});
}

// A notification that stays is below every usual one, which would otherwise wait for ever. It is
// above the older ones that stay, so that a new trouble is seen.
std::vector<Announcement> Alerts::due(const Readings& readings, Time now) {
    constexpr int priorities = 1'000'000;
    retired_.remove_if([](const Announcer& announcer) { return announcer.has_nothing_left(); });
    std::vector<Announcement> announcements;
    for (std::list<Announcer>* list : {&retired_, &announcers_}) {
        for (Announcer& announcer : *list) {
            auto announcement = announcer.due(readings, shown_ - priorities, now);
            if (!announcement)
                continue;
            if (announcement->kind == Announcement::Kind::show && announcer.alert().stays)
                shown_ = (shown_ + 1) % priorities;
            announcements.push_back(std::move(*announcement));
        }
    }
    return announcements;
}

void Alerts::act(const std::function<void(const Action&, const Occasion&)>& perform) {
    for (Announcer& announcer : announcers_) {
        for (const Occasion& occasion : announcer.take_occasions())
            perform(announcer.alert().action, occasion);
    }
}

void Alerts::set_hushed(bool is_hushed) {
    for (Announcer& announcer : announcers_)
        announcer.set_hushed(is_hushed);
}

Announcer* Alerts::find(const std::string& name) {
    for (std::list<Announcer>* list : {&announcers_, &retired_}) {
        if (const auto found = std::ranges::find(*list, name, &Announcer::name);
            found != list->end())
            return &*found;
    }
    return nullptr;
}

void Alerts::note_lost() {
    for (Announcer& announcer : announcers_)
        announcer.note_lost();
}

} // namespace hd44780::pages
