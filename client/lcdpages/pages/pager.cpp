#include "lcdpages/pages/pager.h"

#include "base/keys.h"
#include "content/text/font.h"

#include <algorithm>

namespace hd44780::pages {

Pager::Pager(std::vector<Page> pages, std::string layer, Time now)
    : rotation_(std::move(pages), now), layer_(std::move(layer)) {}

Pager::Needs Pager::advance(Time now, Time tick) {
    if (now + timer_slack >= rotation_.turn_ends(scroll_time_, tick))
        turn(Direction::forward, now);
    const Time ends = rotation_.turn_ends(scroll_time_, tick);
    Needs needs{.values = rotation_.values(now, ends)};
    needs.values.merge(rotation_.graphed_values());
    if (ends < tick - timer_slack)
        needs.next_turn = ends;
    return needs;
}

Pager::Needs Pager::hold(Time now) {
    rotation_.hold(now);
    return {.values = rotation_.graphed_values()};
}

void Pager::choose(Direction direction, Time now) {
    turn(direction, now);
    rotation_.lengthen_turn(chosen_page_time);
}

void Pager::turn(Direction direction, Time now) {
    rotation_.turn(direction, now);
    has_turned_ = true;
    scroll_time_ = {};
}

// Each batch has the layer's settings and every row, since a reset or a clear may come at any time.
// The ttl takes the page away if this program stalls.
std::vector<std::string> Pager::next_batch(const Readings& readings, const ModuleInfo& module,
                                           Time now) {
    Drawing drawing = draw(rotation_.page(), readings, module);
    scroll_time_ = drawing.scroll_time;
    std::vector<std::string> lines{"layer priority=-1000000 opaque=on held=on ttl=8s " + layer_};
    for (Request& request : drawing.requests) {
        request.set("layer", layer_);
        lines.push_back(format_request(std::move(request)));
    }
    const bool is_renewal = now + timer_slack >= next_renewal_;
    if (!has_turned_ && lines == sent_ && !is_renewal)
        return {};
    sent_ = lines;
    if (has_turned_)
        lines.insert(lines.begin(), "clear layer=" + layer_);
    has_turned_ = false;
    if (is_renewal)
        next_renewal_ = now + 2s;
    return lines;
}

bool Pager::may_use_defined_glyphs() const {
    const auto is_icon = [](const std::string& word) { return icons().contains(word); };
    return !std::ranges::all_of(rotation_.braced_words(), is_icon);
}

} // namespace hd44780::pages
