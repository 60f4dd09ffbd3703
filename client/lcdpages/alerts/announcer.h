#pragma once

#include "lcdpages/alerts/trigger.h"

#include <deque>
#include <utility>

namespace hd44780::pages {

/// A batch for one alert. It stays due until the daemon has answered, so that none is lost with a
/// connection.
struct Announcement {
    enum class Kind { show, update, remove };

    Kind kind = Kind::show;
    std::string alert; ///< The name of its announcer.
    std::vector<std::string> requests;
    std::string text;
    std::uint64_t sounding = 0; ///< It stands for this one, and those before.
};

/// Turns what one trigger decides into notifications. It has no clock and no I/O.
class Announcer {
public:
    /// Its notifications have that name.
    Announcer(Alert alert, std::string name);

    const std::string& name() const { return name_; }
    const Alert& alert() const { return trigger_.alert(); }
    void replace_alert(Alert alert);
    /// For an alert that has left the file. It only takes its notification away.
    void retire() { is_retired_ = true; }
    bool has_nothing_left() const { return is_retired_ && !shown_text_; }

    void take(const Readings& readings, Time now);
    /// Returns when it must be called again.
    Time advance(const Readings& readings, Time now);
    /// What must have a reading now.
    const Names& needed_values() const;
    /// One for each sounding since the last call, if the alert has an action.
    std::vector<Occasion> take_occasions() { return std::exchange(occasions_, {}); }
    /// While it is hushed, it shows nothing.
    void set_hushed(bool is_hushed) { is_hushed_ = is_hushed; }
    /// `priority` is for a notification that stays.
    std::optional<Announcement> due(const Readings& readings, int priority, Time now);

    void note_taken(const Announcement& announcement);
    /// Returns whether that is worth a line in the log.
    bool note_refused(const Announcement& announcement, ErrorCode code, Time now);
    void note_dismissed();
    /// A notification that stays has gone, though nobody dismissed it.
    void note_lost();

private:
    struct Sounding {
        std::uint64_t number = 0;
        Time since;
        std::string text; ///< As of then.
        bool is_for_missing = false;
    };

    bool is_active() const { return trigger_.has_passed() || trigger_.is_missing(); }
    std::string text_now(const Readings& readings) const;
    void sound(const Readings& readings, Time now);
    bool waits_for_text(const Readings& readings, Time now) const;
    std::optional<Announcement> due_for_a_while(const Readings& readings, Time now) const;
    std::optional<Announcement> due_to_stay(const Readings& readings, int priority, Time now);
    std::string name_for_message(const std::string& text) const;

    Trigger trigger_;
    std::string name_;
    Names watched_;
    Names watched_and_shown_;
    std::deque<Sounding> soundings_; ///< That the daemon has not taken yet.
    std::uint64_t last_sounding_ = 0;
    Time retry_at_;
    bool is_retired_ = false;
    bool is_hushed_ = false;
    std::vector<Occasion> occasions_;

    // For an alert that carries messages.
    std::string last_message_;
    std::uint64_t messages_ = 0;

    // For an alert that stays.
    bool is_undismissed_ = false;
    std::optional<std::string> shown_text_;
    bool is_being_removed_ = false;
    Time renew_at_;
};

} // namespace hd44780::pages
