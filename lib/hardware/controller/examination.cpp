#include "hardware/controller/examination.h"

#include "base/error.h"
#include "hardware/controller/instructions.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace hd44780 {
namespace {

/// Fills the RAM with one byte and reads it somewhere. That needs no instruction to arrive whole,
/// and works in either bus mode and half a byte out of step: a stuck line can cause all of these.
/// Empty if the RAM did not fill.
std::optional<std::uint8_t> echo(Controller& controller, Bus& bus, int index, std::uint8_t byte) {
    // Twice the RAM on eight wires, where a controller in 4-bit mode takes two writes for a byte.
    const int writes = 130 * bus.shape().bits / 4;
    for (int i = 0; i < writes; ++i)
        controller.write(byte);
    std::array<std::uint8_t, 12> reads{};
    for (std::uint8_t& read : reads) {
        read = bus.read(index, Register::data);
        bus.hold(4 * execution::data);
    }
    constexpr int stale = 2;
    const auto differs = [&](std::uint8_t read) { return read >> 4 != reads.back() >> 4; };
    if (std::any_of(reads.begin() + stale, reads.end(), differs))
        return std::nullopt;
    return reads.back();
}

std::string describe_stuck_lines(unsigned after_zeros, unsigned after_ones, int bits) {
    std::string text;
    // A fault in the upper four may select 4-bit mode, and then the lower four say nothing.
    const bool upper_sound = (after_zeros & 0xf0) == 0 && (after_ones & 0xf0) == 0xf0;
    const int first_line = upper_sound ? 8 - bits : 4;
    for (int line = first_line; line < 8; ++line) {
        const bool high = (after_zeros >> line & 1) != 0;
        const bool low = (after_ones >> line & 1) == 0;
        if (!high && !low)
            continue;
        if (!text.empty())
            text += ", ";
        text += fmt::format("D{} is stuck {}", line, high ? "high" : "low");
    }
    if (!text.empty())
        text += "; look for a short or a broken wire";
    return text;
}

std::string describe_silence(int index) {
    const char* what = index == 0 ? "the module" : "the module's second controller";
    const char* enable = index == 0 ? "E" : "E2";
    return fmt::format("{} does not answer: it is unplugged or has no power, or RS, R/W or {} "
                       "is shorted or not connected",
                       what, enable);
}

void test_ram(Controller& controller, const Geometry& geometry, Examination& result) {
    std::vector<Address> addresses;
    for (int i = 0; i < 80; ++i) {
        const int offset = geometry.two_lines() ? i / 40 * 0x40 + i % 40 : i;
        addresses.push_back({Ram::display, static_cast<std::uint8_t>(offset)});
    }
    for (std::uint8_t i = 0; i < 64; ++i)
        addresses.push_back({Ram::glyphs, i});
    std::vector<bool> bad(addresses.size());
    // Every bit takes both values, and no two neighbours hold the same.
    for (const unsigned pattern : {0x55U, 0xaaU}) {
        const auto byte_for = [&](Address address) {
            return static_cast<std::uint8_t>(address.offset ^ pattern);
        };
        for (const Address address : addresses) {
            controller.seek(address);
            controller.write(byte_for(address));
        }
        for (std::size_t i = 0; i < addresses.size(); ++i) {
            const unsigned mask = addresses[i].ram == Ram::glyphs ? 0x1f : 0xff;
            const std::uint8_t held = controller.read(addresses[i]);
            if (((held ^ byte_for(addresses[i])) & mask) != 0)
                bad[i] = true;
        }
    }
    result.ram_bytes += static_cast<int>(bad.size());
    result.bad_ram_bytes += static_cast<int>(std::count(bad.begin(), bad.end(), true));
}

} // namespace

std::string find_bus_defect(Bus& bus, const ControllerSettings& settings, Clock& clock) {
    // The busy flag cannot be trusted yet, so assume a very slow module.
    ControllerSettings blind = settings;
    blind.pacing = Pacing::timed;
    blind.oscillator_khz = std::min(settings.oscillator_khz, 100);
    for (int index = 0; index < settings.geometry.controllers(); ++index) {
        Controller controller(bus, index, blind, clock);
        controller.initialise();
        const auto after_ones = echo(controller, bus, index, 0xff);
        const auto after_zeros = echo(controller, bus, index, 0x00);
        if (!after_ones || !after_zeros || after_ones == after_zeros)
            return describe_silence(index);
        if (auto stuck = describe_stuck_lines(*after_zeros, *after_ones, bus.shape().bits);
            !stuck.empty())
            return stuck;
    }
    return {};
}

std::string describe_other_defect(std::string_view symptom) {
    return fmt::format("{}, though no data line is stuck; check the order of the data wires and "
                       "the RS wire, and look for noise on E",
                       symptom);
}

Examination examine(Bus& bus, const ControllerSettings& settings, Clock& clock) {
    Examination result{find_bus_defect(bus, settings, clock)};
    ControllerSettings polled = settings;
    polled.pacing = Pacing::poll;
    try {
        for (int index = 0; result.defect.empty() && index < settings.geometry.controllers();
             ++index) {
            Controller controller(bus, index, polled, clock);
            controller.initialise();
            // A Pi Zero's GPIO is within this, and then the figure is at most a tenth too low.
            if (bus.costs().status_read < 200us) {
                const auto khz = controller.measure_khz(3);
                result.oscillator_khz = static_cast<int>(std::lround(khz.value_or(0)));
                result.quick_home = !khz;
            }
            test_ram(controller, settings.geometry, result);
        }
    } catch (const Error& error) {
        if (error.code() != ErrorCode::module)
            throw;
        return {describe_other_defect(error.what())};
    }
    return result;
}

} // namespace hd44780
