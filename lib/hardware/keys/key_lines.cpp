#include "hardware/keys/key_lines.h"

#include "base/keys.h"
#include "base/strings.h"

#include <algorithm>

namespace hd44780 {

bool KeyWiring::is_name_of_setting(std::string_view name) {
    const std::string lower = lowercase(name);
    return lower == "encoder" || lower == "encoder_changes" || lower == "debounce_ms" ||
           lower == "plate";
}

std::vector<WantedLine> KeyWiring::lines() const {
    std::vector<WantedLine> all;
    all.reserve(buttons.size() + 2 * knobs.size());
    for (const ButtonWiring& button : buttons)
        all.push_back({.role = "keys." + button.name, .id = button.line, .on_module = false});
    for (const KnobWiring& knob : knobs) {
        const std::string role = "keys." + (knob.name.empty() ? "encoder" : knob.name);
        all.push_back({.role = role, .id = knob.leading, .on_module = false});
        all.push_back({.role = role, .id = knob.following, .on_module = false});
    }
    return all;
}

std::vector<std::string> KeyWiring::names() const {
    std::vector<std::string> all = plate;
    for (const ButtonWiring& button : buttons)
        all.push_back(button.name);
    for (const KnobWiring& knob : knobs) {
        all.push_back(click_of(knob.name, KnobTurn::clockwise).key);
        all.push_back(click_of(knob.name, KnobTurn::anticlockwise).key);
    }
    std::ranges::sort(all);
    all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
}

KeyLines::KeyLines(std::span<const FoundLine> places, const std::vector<Pull>& pulls)
    : count_(places.size()) {
    for (std::size_t i = 0; i < places.size(); ++i) {
        const std::string& chip = places[i].chip->path;
        const Pull pull = i < pulls.size() ? pulls[i] : Pull::up;
        auto group = std::ranges::find_if(
            groups_, [&](const Group& one) { return one.chip == chip && one.pull == pull; });
        if (group == groups_.end())
            group = groups_.insert(group, Group{chip, pull});
        group->offsets.push_back(places[i].offset);
        group->indices.push_back(i);
    }
    for (Group& group : groups_)
        group.inputs = watch_gpio_lines(group.chip, group.offsets, group.pull);
    SystemClock().wait(1ms); // For the pull-ups to raise long wires.
}

std::vector<int> KeyLines::descriptors() const {
    std::vector<int> all;
    for (const Group& group : groups_)
        std::ranges::copy(group.inputs->descriptors(), std::back_inserter(all));
    return all;
}

// Each queue is in order, but an edge may reach one while another is read. Only after a pass that
// finds nothing are none missing before the newest. A line that oscillates must not hold us here.
std::vector<ContactEdge> KeyLines::take() {
    constexpr int most_passes = 8;
    std::vector<ContactEdge> edges;
    for (int pass = 0; pass < most_passes; ++pass) {
        const std::size_t before = edges.size();
        for (const Group& group : groups_) {
            for (const GpioEdge& edge : group.inputs->take())
                edges.push_back({group.indices.at(edge.line), group.is_closed(edge.high), edge.at});
        }
        if (edges.size() == before)
            break;
    }
    std::ranges::stable_sort(edges, {}, &ContactEdge::at);
    return edges;
}

std::vector<bool> KeyLines::closed() {
    std::vector<bool> levels(count_);
    for (const Group& group : groups_) {
        for (std::size_t i = 0; i < group.indices.size(); ++i)
            levels[group.indices[i]] = group.is_closed(group.inputs->is_high(i));
    }
    return levels;
}

} // namespace hd44780
