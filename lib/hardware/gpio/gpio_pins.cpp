#include "hardware/gpio/gpio_pins.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace hd44780 {

std::vector<WantedLine> GpioWiring::lines() const {
    std::vector<WantedLine> all{{"e", e}};
    if (e2)
        all.push_back({"e2", *e2});
    if (rw)
        all.push_back({"rw", *rw});
    all.push_back({"rs", rs});
    for (std::size_t i = 0; i < data.size(); ++i)
        all.push_back({fmt::format("D{}", 8 - data.size() + i), data[i]});
    return all;
}

GpioPins::GpioPins(const GpioWiring& wiring, std::span<const FoundLine> places) {
    std::vector<Levels> pins{pin::e};
    if (wiring.e2)
        pins.push_back(pin::e2);
    if (wiring.rw)
        pins.push_back(pin::rw);
    pins.push_back(pin::rs);
    for (std::size_t bit = 8 - wiring.data.size(); bit < 8; ++bit)
        pins.push_back(1U << bit);

    for (std::size_t i = 0; i < pins.size(); ++i) {
        const GpioChipInfo& chip = *places[i].chip;
        const bool reversible = wiring.read && (pins[i] & pin::data) != 0;
        auto group = std::ranges::find_if(groups_, [&](const Group& one) {
            return one.chip == chip.path && one.reversible == reversible;
        });
        if (group == groups_.end())
            group = groups_.insert(group, Group{chip.path, reversible, chip.queues_writes()});
        group->offsets.push_back(places[i].offset);
        group->pins.push_back(pins[i]);
        group->mask |= pins[i];
    }
    // In this order E and R/W go low first: until then the module may be driving the data lines.
    for (Group& group : groups_)
        group.lines = request_gpio_lines(group.chip, group.offsets, 0);
}

// A request in which E moves comes last, so that data on another chip is there before it.
void GpioPins::set(Levels levels) {
    const Levels moved = levels ^ driven_;
    const Levels moved_enables = moved & (pin::e | pin::e2);
    for (const Group& group : groups_) {
        if ((group.mask & moved_enables) == 0)
            set_group(group, levels);
    }
    for (const Group& group : groups_) {
        if ((group.mask & moved_enables) != 0)
            set_group(group, levels);
    }
}

void GpioPins::set_group(const Group& group, Levels levels) {
    const Levels moved = (levels ^ driven_) & group.mask;
    if (moved == 0 || (group.reversible && released_))
        return;
    changing(group).set(group.pack(levels));
    driven_ ^= moved;
}

void GpioPins::release_data() {
    released_ = true;
    for (const Group& group : groups_) {
        if (group.reversible)
            changing(group).make_inputs();
    }
}

void GpioPins::drive_data(std::uint8_t levels) {
    for (const Group& group : groups_) {
        if (group.reversible)
            changing(group).make_outputs(group.pack(levels));
    }
    driven_ = (driven_ & ~pin::data) | levels;
    released_ = false;
}

std::uint8_t GpioPins::read_data() {
    Levels levels = 0;
    for (const Group& group : groups_) {
        if (!group.reversible)
            continue;
        const unsigned packed = group.lines->get();
        for (std::size_t i = 0; i < group.pins.size(); ++i) {
            if ((packed >> i & 1) != 0)
                levels |= group.pins[i];
        }
    }
    return static_cast<std::uint8_t>(levels);
}

// A read cannot overtake the writes before it.
void GpioPins::drain() {
    GpioLines* lines = std::exchange(undrained_, nullptr);
    if (lines != nullptr)
        lines->touch();
}

GpioLines& GpioPins::changing(const Group& group) {
    if (group.queues)
        undrained_ = group.lines.get();
    return *group.lines;
}

unsigned GpioPins::Group::pack(Levels levels) const {
    unsigned packed = 0;
    for (std::size_t i = 0; i < pins.size(); ++i) {
        if ((levels & pins[i]) != 0)
            packed |= 1U << i;
    }
    return packed;
}

} // namespace hd44780
