#include "content/text/rasteriser.h"

#include "base/utf8.h"

#include <algorithm>
#include <bitset>
#include <tuple>

namespace hd44780 {
namespace {

using SlotSet = std::bitset<8>;

struct Demand {
    Bitmap drawing{};
    Importance importance = Importance::punctuation;
    int cells = 0;
    bool showing = false;
    std::optional<int> slot;
};

SlotSet visible_slots(const Image& image, const Geometry& geometry) {
    SlotSet visible;
    for (const std::uint8_t code : image.codes) {
        if (const auto slot = geometry.slot_of_code(code))
            visible.set(*slot);
    }
    return visible;
}

std::optional<int> slot_holding(const Bitmap& drawing, const Image& image, SlotSet among) {
    for (int slot = 0; slot < std::ssize(image.glyphs); ++slot) {
        if (among[slot] && image.glyphs[slot] == drawing)
            return slot;
    }
    return std::nullopt;
}

/// Each different drawing, the most deserving first.
std::vector<Demand> rank_demands(const Frame& frame, const Image& previous, SlotSet visible) {
    std::vector<Demand> demands;
    for (const Cell& cell : frame.cells) {
        if (!cell.drawing)
            continue;
        auto demand = std::ranges::find(demands, *cell.drawing, &Demand::drawing);
        if (demand == demands.end())
            demand = demands.insert(demand, {*cell.drawing});
        demand->showing = slot_holding(*cell.drawing, previous, visible).has_value();
        demand->importance = std::max(demand->importance, cell.importance);
        ++demand->cells;
    }
    std::ranges::stable_sort(demands, std::greater{}, [](const Demand& demand) {
        return std::tuple(demand.importance, demand.showing, demand.cells);
    });
    return demands;
}

void assign_slots(std::vector<Demand>& winners, SlotSet free, SlotSet visible, Image& image) {
    for (Demand& demand : winners) {
        demand.slot = slot_holding(demand.drawing, image, demand.showing ? visible : free);
        if (demand.slot)
            free.reset(*demand.slot);
    }
    for (Demand& demand : winners) {
        if (demand.slot)
            continue;
        // A slot that nothing shows can be redefined without first blanking cells.
        SlotSet choice = free & ~visible;
        if (choice.none())
            choice = free;
        int slot = 0;
        while (!choice[slot])
            ++slot;
        free.reset(slot);
        demand.slot = slot;
        image.glyphs[slot] = demand.drawing;
    }
}

std::optional<int> slot_for(const std::optional<Bitmap>& drawing,
                            const std::vector<Demand>& winners) {
    const auto demand = std::ranges::find(winners, drawing, &Demand::drawing);
    if (demand == winners.end())
        return std::nullopt;
    return demand->slot;
}

} // namespace

Raster rasterise(const Frame& frame, const Geometry& geometry, const Image& previous) {
    const SlotSet visible = visible_slots(previous, geometry);
    std::vector<Demand> demands = rank_demands(frame, previous, visible);
    Raster raster{.image = {.glyphs = previous.glyphs, .controls = frame.controls},
                  .glyphs_wanted = static_cast<int>(demands.size())};
    demands.resize(std::min(raster.glyphs_wanted, geometry.glyph_slots()));
    const SlotSet all_slots = (1U << geometry.glyph_slots()) - 1;
    assign_slots(demands, all_slots, visible, raster.image);

    std::u32string line;
    for (const Cell& cell : frame.cells) {
        std::optional<int> slot = slot_for(cell.drawing, demands);
        const bool substituted = cell.drawing && !slot;
        if (substituted)
            slot = slot_for(cell.second_choice, demands);
        if (substituted || cell.unknown)
            ++raster.substituted_cells;
        if (substituted && cell.importance >= Importance::character)
            raster.starved_cells.push_back(static_cast<int>(raster.image.codes.size()));
        raster.image.codes.push_back(slot ? geometry.code_of_slot(*slot) : cell.code);
        line += substituted && !slot ? cell.stand_in : cell.character;
        if (std::ssize(line) == geometry.columns) {
            raster.lines.push_back(encode_utf8(line));
            line.clear();
        }
    }
    return raster;
}

} // namespace hd44780
