#pragma once

#include "hardware/bus/parallel_bus.h"
#include "hardware/controller/driver.h"
#include "hardware/simulator/simulated_pins.h"
#include "support.h"

#include <algorithm>
#include <random>

namespace hd44780 {

struct Assembly {
    sim::Model model;
    Pacing pacing = Pacing::timed;
    Duration call_cost = 0ns;
    BusTiming timing = timing::safe;
    bool queues_writes = false;

    BusShape shape() const { return {model.bits, pacing != Pacing::timed}; }
    ControllerSettings settings() const { return {model.geometry, pacing}; }
};

/// The real bus and driver on a simulated module, in virtual time.
struct Bench {
    explicit Bench(const Assembly& assembly)
        : module(assembly.model, clock.now()),
          bus(std::make_unique<sim::SimulatedPins>(module, clock, assembly.call_cost,
                                                   assembly.queues_writes),
              assembly.shape(), assembly.timing, clock),
          driver(bus, assembly.settings(), clock) {}

    VirtualClock clock;
    sim::Module module;
    ParallelBus bus;
    Driver driver;
};

inline Image image_of(const Geometry& geometry, const std::vector<std::string>& rows) {
    Image image = Image::blank(geometry);
    for (int row = 0; row < std::ssize(rows); ++row)
        std::ranges::copy(rows[row], image.codes.begin() + geometry.index({row, 0}));
    return image;
}

/// Changes about `percent` of the cells and glyphs, and the cursor.
inline void mutate(Image& image, const Geometry& geometry, std::mt19937& random, unsigned percent) {
    const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
    for (std::uint8_t& code : image.codes) {
        if (random() % 100 < percent)
            code = below(4) == 0 ? geometry.code_of_slot(below(geometry.glyph_slots()))
                                 : 32 + below(224);
    }
    for (Bitmap& bitmap : image.glyphs) {
        if (random() % 100 < percent)
            std::ranges::generate(bitmap, [&] { return below(32); });
    }
    image.controls.cursor = {static_cast<CursorStyle>(below(3)),
                             {below(geometry.rows), below(geometry.columns)}};
}

/// Where the glass differs from `image`; empty if nowhere.
inline std::string difference(const sim::Module& module, const Image& image) {
    const Geometry& geometry = module.model().geometry;
    for (int index = 0; index < geometry.cells(); ++index) {
        const Position cell{index / geometry.columns, index % geometry.columns};
        const std::uint8_t code = image.controls.display ? image.codes[index] : ' ';
        const auto slot = geometry.slot_of_code(code);
        if (module.code_at(cell) != code || (slot && module.glyph_at(cell) != image.glyphs[*slot]))
            return fmt::format("row {}, column {}", cell.row + 1, cell.column + 1);
    }
    const bool visible = image.controls.display && image.controls.cursor.style != CursorStyle::off;
    return module.cursor() == (visible ? image.controls.cursor : Cursor{}) ? "" : "the cursor";
}

} // namespace hd44780
