#include "hardware/simulator/module.h"

#include <numeric>

namespace hd44780::sim {
namespace {

constexpr std::array<Levels, 2> enables{pin::e, pin::e2};

} // namespace

std::int64_t Counters::total_violations() const {
    return std::accumulate(violations.begin(), violations.end(), std::int64_t{0});
}

Module::Module(const Model& model, Time now) : model_(model), levels_(model.bits == 4 ? 0x0f : 0) {
    power_on(now);
}

void Module::drive(Levels levels, bool drives_data, Time now) {
    if (unplugged_)
        return;
    // The pull-ups.
    if (!drives_data)
        levels |= pin::data;
    if (model_.bits == 4)
        levels |= 0x0f;
    levels = shorted(levels);
    const Levels before = levels_;
    const Levels moved = before ^ levels;
    const bool address_moves = (moved & (pin::rs | pin::rw)) != 0;
    const bool data_moves = (moved & pin::data) != 0;

    for (std::size_t i = 0; i < units_.size(); ++i) {
        if ((moved & before & enables[i]) != 0)
            fall(units_[i], now);
        const bool in_pulse = (before & levels & enables[i]) != 0;
        if (address_moves)
            check(Violation::address_hold, in_pulse ? -1ns : now - units_[i].fell,
                  sheet().address_hold);
        if (data_moves && (before & pin::rw) == 0)
            check(Violation::data_hold, now - units_[i].fell, sheet().data_hold);
    }
    levels_ = levels;
    if (address_moves)
        address_moved_ = now;
    if (data_moves)
        data_moved_ = now;

    int drivers = drives_data ? 1 : 0;
    for (std::size_t i = 0; i < units_.size(); ++i) {
        if ((moved & levels & enables[i]) != 0)
            rise(units_[i], now);
        if ((levels & pin::rw) != 0 && (levels & enables[i]) != 0)
            ++drivers;
    }
    if (drivers > 1)
        ++counters_[Violation::contention];
}

std::uint8_t Module::sample(Time now) {
    if (unplugged_)
        return pin::data;
    for (std::size_t i = 0; i < units_.size(); ++i) {
        if ((levels_ & pin::rw) == 0 || (levels_ & enables[i]) == 0)
            continue;
        const Unit& unit = units_[i];
        check(Violation::early_read, now - unit.rose, sheet().read_delay);
        return static_cast<std::uint8_t>(shorted(unit.half ? unit.output << 4 : unit.output));
    }
    return levels_ & pin::data;
}

bool Module::check(Violation kind, Duration elapsed, Duration least) {
    const bool met = elapsed >= least + (kind == Violation::busy ? 0ns : model_.slow_edge);
    if (!met)
        ++counters_[kind];
    return met;
}

void Module::rise(Unit& unit, Time now) {
    if (counters_.strobes++ == 0)
        counters_.first_strobe = now;
    check(Violation::cycle, now - unit.rose, sheet().cycle);
    check(Violation::address_setup, now - address_moved_, sheet().address_setup);
    unit.rose = now;
    if ((levels_ & pin::rw) == 0 || unit.half)
        return;
    if ((levels_ & pin::rs) != 0) {
        check(Violation::busy, now - unit.busy_until, 0ns);
        unit.output = unit.chip.data_register;
    } else {
        unit.output = now < unit.address_settles ? unit.stale_address : unit.chip.address;
        if (now < unit.busy_until)
            unit.output |= 0x80;
    }
}

void Module::fall(Unit& unit, Time now) {
    const bool heard = check(Violation::pulse, now - unit.rose, sheet().pulse);
    if ((levels_ & pin::rw) == 0)
        check(Violation::data_setup, now - data_moved_, sheet().data_setup);
    unit.fell = now;
    if (heard)
        transfer(unit, now);
    if (strobes_to_glitch_ > 0 && --strobes_to_glitch_ == 0)
        transfer(unit, now);
}

void Module::transfer(Unit& unit, Time now) {
    auto byte = static_cast<std::uint8_t>(levels_ & pin::data);
    bool early = now < unit.busy_until;
    unit.zeros = (levels_ & (0xf0 | pin::rs | pin::rw)) == 0 ? unit.zeros + 1 : 0;
    if (unit.chip.is_oled() && unit.zeros >= 5)
        unit.half = false;
    if (unit.chip.is_oled() && unit.zeros > 0 && unit.chip.eight_bit && model_.bits == 4)
        return;
    if (!unit.chip.eight_bit && !unit.half) {
        unit.half = true;
        unit.upper_nibble = byte & 0xf0;
        unit.half_was_early = early;
        return;
    }
    if (unit.half) {
        unit.half = false;
        byte = unit.upper_nibble | byte >> 4;
        early = unit.half_was_early;
    }
    const bool is_data = (levels_ & pin::rs) != 0;
    if ((levels_ & pin::rw) != 0) {
        if (is_data) {
            ++counters_.reads;
            begin_ram_access(unit, now);
            unit.chip.finish_read();
        }
    } else {
        accept(unit, is_data, byte, early, now);
    }
}

void Module::deliver(bool is_data, std::uint8_t byte, Time now) {
    if (counters_.strobes++ == 0)
        counters_.first_strobe = now;
    if (is_data || byte != 0)
        accept(units_[0], is_data, byte, now < units_[0].busy_until, now);
}

void Module::accept(Unit& unit, bool is_data, std::uint8_t byte, bool early, Time now) {
    if (early)
        ++counters_[Violation::busy];
    else if (is_data)
        store(unit, byte, now);
    else
        execute(unit, byte, now);
}

/// Of an instruction, or else of a RAM access.
Duration Module::busy_time(std::optional<std::uint8_t> instruction) const {
    const bool oled = chip(0).is_oled();
    const int code = instruction.value_or(0);
    const bool slow = code == 1 || (code >> 1 == 1 && !model_.quick_home && !oled);
    if (model_.family == Family::st7032)
        return scaled(slow ? 1080us : 26300ns);
    if (slow)
        return scaled(oled ? 6200us : sheet().clear);
    return scaled(instruction ? sheet().instruction : sheet().data);
}

void Module::execute(Unit& unit, std::uint8_t instruction, Time now) {
    ++counters_.instructions;
    Duration takes = busy_time(instruction);
    if (instruction >> 5 == 1 && unit.cold_function_sets > 0) {
        takes = unit.cold_function_sets == 2 ? 4100us : 100us;
        --unit.cold_function_sets;
    }
    if (instruction == 1) {
        ++counters_.clears;
        counters_.last_change = now;
    }
    unit.chip.execute(instruction);
    unit.busy_until = now + takes;
}

void Module::store(Unit& unit, std::uint8_t byte, Time now) {
    ++counters_.writes;
    if (unit.chip.addressed() != byte) {
        counters_.last_change = now;
        if (unit.chip.addresses_live_glyph())
            ++counters_.live_glyph_writes;
    }
    begin_ram_access(unit, now);
    unit.chip.write(byte);
}

void Module::begin_ram_access(Unit& unit, Time now) const {
    constexpr Duration one_and_a_half_clocks = 5555ns;
    unit.stale_address = unit.chip.address;
    unit.busy_until = now + busy_time(std::nullopt);
    unit.address_settles = unit.busy_until + scaled(one_and_a_half_clocks);
}

} // namespace hd44780::sim
