#pragma once

#include "hardware/bus/pins.h"
#include "hardware/simulator/chip.h"
#include "hardware/simulator/datasheet.h"
#include "screen/image.h"

#include <optional>
#include <string>

namespace hd44780::sim {

enum class Violation {
    cycle,
    pulse,
    address_setup,
    address_hold,
    data_setup,
    data_hold,
    early_read,
    busy,
    contention,
};

constexpr std::array<std::string_view, 9> violation_names{
    "cycle",     "pulse",      "address_setup", "address_hold", "data_setup",
    "data_hold", "early_read", "busy",          "contention"};

struct Counters {
    std::array<std::int64_t, violation_names.size()> violations{};
    std::int64_t strobes = 0;
    std::int64_t instructions = 0;
    std::int64_t writes = 0;
    std::int64_t reads = 0;
    std::int64_t clears = 0;
    std::int64_t live_glyph_writes = 0; ///< Changes to a glyph that a cell was showing.
    Time first_strobe;
    Time last_change;

    std::int64_t& operator[](Violation kind) { return violations[static_cast<std::size_t>(kind)]; }
    std::int64_t total_violations() const;
};

struct Model {
    Geometry geometry;
    int bits = 4;  ///< With 4, D0-D3 are not connected, and read high.
    int khz = 270; ///< The controller's oscillator.
    std::size_t datasheet = 0;
    /// How much longer than the datasheet allows an edge takes. Its line may switch at any moment
    /// of that, so every bus figure grows by as much. A strobe that is too short is lost.
    Duration slow_edge{};
    bool quick_home = false; ///< As on some clones, return home is no slower than the rest.
    Family family = Family::hd44780;
};

/// A module seen from its pins. It checks every edge against the datasheet, and loses a byte that
/// comes while it is busy. It holds no pointers, so that it can live in shared memory.
class Module {
public:
    /// Powered on at `now`.
    Module(const Model& model, Time now);

    /// The host changed its outputs. Without `drives_data`, its data lines are inputs.
    void drive(Levels levels, bool drives_data, Time now);
    /// The host reads the data lines.
    std::uint8_t sample(Time now);

    /// A whole byte, for a controller with I2C of its own.
    void deliver(bool is_data, std::uint8_t byte, Time now);

    /// The character code that a person would see in a cell.
    std::uint8_t code_at(Position cell) const;
    /// The dots of a cell that shows a CGRAM character.
    std::optional<Bitmap> glyph_at(Position cell) const;
    /// A row, with * for a CGRAM character and ^ for any other outside ASCII.
    std::string row_text(int row) const;
    /// A row as the chip's ROM shows it, with * for a CGRAM character.
    std::string row_characters(int row) const;
    /// The cursor that a person would see.
    Cursor cursor() const;

    // Faults.
    /// Noise on E: one more transfer, at once or after that many more strobes.
    void glitch(int after_strobes, Time now);
    /// Also what follows a brown-out.
    void power_on(Time now);
    /// Any state that noise or an interrupted program could leave.
    void scramble(unsigned seed);
    void unplug() { unplugged_ = true; }
    void plug(Time now);
    bool is_unplugged() const { return unplugged_; }
    /// Shorts some pins to ground and some to the supply, and frees all others.
    void short_pins(Levels low, Levels high);
    void set_oscillator(int khz) { model_.khz = khz; }

    const Model& model() const { return model_; }
    const Chip& chip(int index) const { return units_.at(index).chip; }
    Counters& counters() { return counters_; }
    const Counters& counters() const { return counters_; }

private:
    /// A chip and its bus interface.
    struct Unit {
        Chip chip;
        Time rose, fell, busy_until;
        Time address_settles; ///< The counter moves a little after the busy flag clears.
        std::uint8_t stale_address = 0;
        std::uint8_t output = 0;
        bool half = false; ///< In 4-bit mode: the first nibble has passed.
        bool half_was_early = false;
        std::uint8_t upper_nibble = 0;
        int cold_function_sets = 2;
        int zeros = 0; ///< Nibbles of them in a row.
    };

    Levels shorted(Levels levels) const { return (levels & ~stuck_low_) | stuck_high_; }
    bool check(Violation kind, Duration elapsed, Duration least);
    void rise(Unit& unit, Time now);
    void fall(Unit& unit, Time now);
    void transfer(Unit& unit, Time now);
    void accept(Unit& unit, bool is_data, std::uint8_t byte, bool early, Time now);
    Duration busy_time(std::optional<std::uint8_t> instruction) const;
    void execute(Unit& unit, std::uint8_t instruction, Time now);
    void store(Unit& unit, std::uint8_t byte, Time now);
    void begin_ram_access(Unit& unit, Time now) const;
    Duration scaled(Duration nominal) const { return nominal * 270 / model_.khz; }
    const Datasheet& sheet() const { return datasheets.at(model_.datasheet); }
    std::optional<Location> visible(Position cell) const;

    Model model_;
    std::array<Unit, 2> units_;
    Levels levels_ = 0;
    Time address_moved_, data_moved_;
    Counters counters_;
    int strobes_to_glitch_ = 0;
    bool unplugged_ = false;
    Levels stuck_low_ = 0;
    Levels stuck_high_ = 0;
};

} // namespace hd44780::sim
