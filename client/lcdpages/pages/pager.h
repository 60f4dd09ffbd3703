#pragma once

#include "lcdpages/pages/changes.h"
#include "lcdpages/pages/page.h"
#include "lcdpages/pages/rotation.h"
#include "lcdpages/values/need.h"
#include "lcdpages/values/wall_clock.h"

namespace hd44780::pages {

/// Decides which page shows: the one whose turn it is, or a pop-up, which is a page with
/// `on_change`. It has no clock and no I/O.
class Pager {
public:
    /// In the place of the last ones, of which the page that shows keeps its turn. They must fit
    /// the module.
    void set_pages(std::vector<Page> pages, const Readings& readings, Time now);
    /// The same for the pages that follow the file's. A pop-up goes on, and so does the turn of a
    /// page whose text has changed. Call advance() next.
    void set_pushed_pages(const std::vector<Page>& pushed, Time now);
    /// While they are covered, the page keeps its turn, and few values are needed.
    void set_covered(bool is_covered, Time now);
    /// For each reading, failure and expiry of any value.
    void take(const std::string& value, const Readings& readings, Time now);
    /// For a key. The page then stays for chosen_page_time at least.
    void choose(Direction direction, Time now);
    /// The same for the page with that label, if there is one. One that is not in the rotation
    /// shows as a pop-up.
    bool show_named(const std::string& label, const Readings& readings, Time now);
    /// How long the scrollers of the page that shows take.
    void note_scroll_time(Duration time);

    /// Follows the conditions, and ends a turn that is over.
    void advance(const Readings& readings, Time now, const ClockTicks& ticks);
    /// The page that advance() chose shows once its values are read, or after a short wait.
    void show_if_ready(const Readings& readings, Time now);
    void add_needs(Needs& needs, Time now, const ClockTicks& ticks) const;
    /// When those two next have something to do, if no reading comes.
    Time next_change(const Readings& readings, Time now, const ClockTicks& ticks) const;

    /// Of all pages, each once.
    std::vector<std::string> labels() const;
    /// Null for an empty screen.
    const Page* page() const { return shown_ ? &pages_[*shown_] : nullptr; }
    /// Differs for each page that comes.
    std::uint64_t turn() const { return turns_; }
    /// Whether the first page is still being waited for.
    bool is_starting() const { return is_starting_; }

private:
    struct Turn {
        Time began;
        Duration least{};
        Duration scroll_time{};
    };

    std::optional<std::size_t> chosen() const { return popup_ ? popup_ : rotation_.current(); }
    std::optional<std::size_t> same_page_in(const std::vector<Page>& pages) const;
    void note_values();
    /// A turn's time runs only while its page shows.
    void pass_time(Time now);
    void begin_turn(Time now, Duration patience);
    void advance_popup(const Readings& readings, Time now, const ClockTicks& ticks);
    static Time end_of(const Turn& turn, const Page& page, const ClockTicks& ticks);
    /// Time::max(), for a lone page.
    Time end_of_rotation_turn(const ClockTicks& ticks) const;

    std::vector<Page> pages_;
    Names condition_values_;
    Names lasting_needs_; ///< Those, and the values of graphs and pop-ups.
    ChangeFinder changes_;
    Rotation rotation_;
    Turn turn_;
    std::optional<std::size_t> popup_;
    Turn popup_turn_;
    bool is_popup_by_action_ = false; ///< Its conditions then do not count.

    std::optional<std::size_t> shown_;
    std::uint64_t turns_ = 0;
    Time wait_until_; ///< For the values of the chosen page.
    bool is_starting_ = true;
    bool is_covered_ = false;
    Time last_time_;
};

} // namespace hd44780::pages
