#pragma once

#include "lcdpages/pages/drawing.h"
#include "lcdpages/pages/rotation.h"

namespace hd44780::pages {

/// What falls due this soon is done now, to save a wake-up.
constexpr Duration timer_slack = 40ms;

/// Turns the pages, and tells what to send so that one layer shows them. It has no clock and no
/// I/O.
class Pager {
public:
    struct Needs {
        Names values;
        Time next_turn = Time::max(); ///< If that comes before the tick.
    };

    /// The pages must fit the module.
    Pager(std::vector<Page> pages, std::string layer, Time now);

    /// Turns the page if its time is over. `tick` is when the clock's second next changes.
    Needs advance(Time now, Time tick);
    /// In place of advance() while the pages are covered: the page keeps its turn.
    Needs hold(Time now);
    /// For a key. The page then stays for chosen_page_time at least.
    void choose(Direction direction, Time now);
    /// No lines, if the layer is as it should be. The caller must send them, since the next batch
    /// builds on that.
    std::vector<std::string> next_batch(const Readings& readings, const ModuleInfo& module,
                                        Time now);

    /// Whether a page names something in braces that is no built-in icon.
    bool may_use_defined_glyphs() const;

private:
    void turn(Direction direction, Time now);

    Rotation rotation_;
    std::string layer_;
    Duration scroll_time_{};
    std::vector<std::string> sent_;
    bool has_turned_ = true; ///< Since the last batch.
    Time next_renewal_;
};

} // namespace hd44780::pages
