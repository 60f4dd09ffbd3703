#include "lcdpages/alerts/announcer.h"

#include "protocol/request.h"

namespace hd44780::pages {
namespace {

/// Of one alert: so many wait here, and so many in the daemon's queue.
constexpr std::size_t most_messages = 8;
constexpr Duration wait_for_text = 3s;
/// How long it is worth telling of a cause that has gone, if the daemon was away.
constexpr Duration late_news_time = 1min;
// A notification that stays goes if this program hangs, since it would no longer be true.
constexpr Duration renewal_time = 15s;
constexpr std::string_view lease = "20s";

Request notification_of(const Alert& alert, const std::string& name, const std::string& text) {
    Request request(find_verb("notify"));
    request.set("layer", name);
    request.set("ttl", fmt::format("{:.2f}", in_seconds(alert.shows)));
    request.set("flash", "on");
    if (!alert.color.empty())
        request.set("color", alert.color);
    request.text = text;
    return request;
}

} // namespace

Announcer::Announcer(Alert alert, std::string name) : trigger_(alert), name_(std::move(name)) {
    replace_alert(std::move(alert));
}

void Announcer::replace_alert(Alert alert) {
    watched_ = {alert.condition.value};
    watched_and_shown_ = alert.text.values();
    watched_and_shown_.merge(alert.missing_text.values());
    watched_and_shown_.insert(alert.condition.value);
    trigger_.replace_alert(std::move(alert));
}

void Announcer::take(const Readings& readings, Time now) {
    if (trigger_.take(readings.state(alert().condition.value), now))
        sound(readings, now);
}

Time Announcer::advance(const Readings& readings, Time now) {
    const ValueState& state = readings.state(alert().condition.value);
    if (trigger_.advance(state, now))
        sound(readings, now);
    std::erase_if(soundings_, [&](const Sounding& sounding) {
        if (sounding.is_for_missing)
            return !trigger_.is_missing();
        if (alert().stays)
            return !trigger_.has_passed();
        const bool still_holds = trigger_.has_passed() && !alert().sounds_for_each;
        return !still_holds && now - sounding.since > late_news_time;
    });

    Time next = trigger_.next_change(state);
    if (shown_text_ && renew_at_ > now)
        next = std::min(next, renew_at_);
    if (retry_at_ > now)
        next = std::min(next, retry_at_);
    if (waits_for_text(readings, now))
        next = std::min(next, soundings_.front().since + wait_for_text);
    return next;
}

// A message's text is made as the message comes, so its other values must be there already.
const Names& Announcer::needed_values() const {
    const bool may_show = !soundings_.empty() || (alert().stays && is_undismissed_ && is_active());
    return may_show || alert().carries_messages() ? watched_and_shown_ : watched_;
}

std::optional<Announcement> Announcer::due(const Readings& readings, int priority, Time now) {
    if (now < retry_at_)
        return std::nullopt;
    return alert().stays ? due_to_stay(readings, priority, now) : due_for_a_while(readings, now);
}

void Announcer::note_taken(const Announcement& announcement) {
    while (!soundings_.empty() && soundings_.front().number <= announcement.sounding)
        soundings_.pop_front();
    is_being_removed_ = false;
    if (announcement.kind == Announcement::Kind::remove) {
        shown_text_.reset();
    } else if (alert().stays) {
        shown_text_ = announcement.text;
    } else if (announcement.text != last_message_ || messages_ == 0) {
        last_message_ = announcement.text;
        ++messages_;
    }
}

bool Announcer::note_refused(const Announcement& announcement, ErrorCode code, Time now) {
    if (announcement.kind != Announcement::Kind::show && code == ErrorCode::not_found) {
        note_lost();
        return false;
    }
    is_being_removed_ = false;
    retry_at_ = now + 2s;
    return true;
}

void Announcer::note_dismissed() {
    if (!shown_text_ || is_being_removed_)
        return;
    shown_text_.reset();
    is_undismissed_ = !soundings_.empty();
}

void Announcer::note_lost() {
    shown_text_.reset();
    is_being_removed_ = false;
}

std::string Announcer::text_now(const Readings& readings) const {
    if (trigger_.is_missing())
        return alert().missing_text.fill(readings, alert().condition.value);
    return alert().text.fill(readings);
}

void Announcer::sound(const Readings& readings, Time now) {
    const std::string& value = alert().condition.value;
    if (!alert().action.steps.empty()) {
        const Reading* reading = trigger_.is_missing() ? nullptr : readings.reading(value);
        occasions_.push_back({.title = "Alert on " + value,
                              .lane = name_,
                              .value = reading != nullptr ? reading->text : ""});
    }
    if ((trigger_.is_missing() ? alert().missing_text : alert().text).is_empty())
        return;
    const std::size_t room = alert().carries_messages() && !alert().stays ? most_messages : 1;
    if (soundings_.size() >= room)
        soundings_.pop_front();
    soundings_.push_back({.number = ++last_sounding_,
                          .since = now,
                          .text = text_now(readings),
                          .is_for_missing = trigger_.is_missing()});
    is_undismissed_ = true;
}

bool Announcer::waits_for_text(const Readings& readings, Time now) const {
    return !soundings_.empty() && now < soundings_.front().since + wait_for_text &&
           !readings.are_settled(watched_and_shown_);
}

std::optional<Announcement> Announcer::due_for_a_while(const Readings& readings, Time now) const {
    if (is_hushed_ || soundings_.empty() || waits_for_text(readings, now))
        return std::nullopt;
    const Sounding& first = soundings_.front();
    const bool has_reading = readings.reading(alert().condition.value) != nullptr;
    const bool is_of_now =
        soundings_.size() == 1 && (first.is_for_missing || (trigger_.has_passed() && has_reading));
    const std::string text = is_of_now ? text_now(readings) : first.text;
    const std::string name = alert().carries_messages() ? name_for_message(text) : name_;
    return Announcement{.alert = name_,
                        .requests = {format_request(notification_of(alert(), name, text))},
                        .text = text,
                        .sounding = first.number};
}

std::optional<Announcement> Announcer::due_to_stay(const Readings& readings, int priority,
                                                   Time now) {
    if (is_retired_ || is_hushed_ || !is_active() || !is_undismissed_) {
        if (!shown_text_)
            return std::nullopt;
        is_being_removed_ = true;
        return Announcement{.kind = Announcement::Kind::remove,
                            .alert = name_,
                            .requests = {"remove-layer " + name_}};
    }
    const std::string text = text_now(readings);
    const bool is_shown = soundings_.empty() && shown_text_;
    if (waits_for_text(readings, now) || (is_shown && shown_text_ == text && now < renew_at_))
        return std::nullopt;

    Announcement announcement{.kind = Announcement::Kind::update,
                              .alert = name_,
                              .text = text,
                              .sounding = last_sounding_};
    if (!is_shown) {
        Request show = notification_of(alert(), name_, text);
        show.set("ttl", "365d");
        show.set("held", "on");
        show.set("priority", std::to_string(priority));
        announcement.kind = Announcement::Kind::show;
        announcement.requests.push_back(format_request(std::move(show)));
    }
    Request update(find_verb("notify"));
    update.set("layer", name_);
    update.set("update", "on");
    update.set("ttl", std::string(lease));
    update.text = text;
    announcement.requests.push_back(format_request(std::move(update)));
    renew_at_ = now + renewal_time;
    return announcement;
}

// Another text waits its turn behind the last. The same text again takes the last one's place.
std::string Announcer::name_for_message(const std::string& text) const {
    const bool is_same = messages_ > 0 && text == last_message_;
    const std::uint64_t place = (is_same ? messages_ - 1 : messages_) % most_messages;
    return place == 0 ? name_ : fmt::format("{}.{}", name_, place + 1);
}

} // namespace hd44780::pages
