#pragma once

#include "base/clock.h"

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace hd44780 {

class Controller;

/// One of several character tables in a controller.
struct FontTable {
    std::string_view rom;      ///< As display.rom names it.
    std::uint8_t number = 0;   ///< What selects it. LCDd calls that FontBank.
    std::string_view question; ///< What setup asks in order to choose it; empty for the first.
};

/// All that differs between the HD44780 and its relatives. Each has a file of its own.
struct Dialect {
    std::string_view name;
    std::string_view remark; ///< Beside its name, in a file that setup writes.
    /// What setup asks in order to tell it from an HD44780, if anything.
    std::string_view question;
    std::string_view lcdd_models; ///< LCDd's values of Model for it, parted by spaces.
    bool has_own_i2c = false;     ///< Then a board names it, and display.controller does not.
    bool has_contrast_knob = false;
    bool is_oled = false;
    std::span<const FontTable> fonts; ///< Empty if its ROM was fixed at the factory.
    std::string_view fonts_advice;    ///< For a user who names a ROM that is not among those.

    Duration power_on{}; ///< It hears nothing for this long, whatever its clock.
    // How long it is busy, at the nominal clock.
    Duration instruction{};
    Duration data{};
    Duration clear_or_home{};
    int line_length = 40; ///< In two-line mode.

    /// Brings bus mode and half-byte into step from any state. Unless `starting`, nothing on a
    /// healthy screen changes, even for a moment.
    void (*synchronise)(Controller&, bool starting) = nullptr;
    /// Sends function set, and whatever else chooses text mode and makes it visible.
    void (*set_modes)(Controller&, bool starting) = nullptr;
    /// Null if no instruction sets it.
    void (*set_contrast)(Controller&) = nullptr;

    /// Null if `fonts` has none for that ROM.
    const FontTable* font_for(std::string_view rom) const;
    /// Whether a module with this controller can have that ROM.
    bool allows_rom(std::string_view rom) const {
        return fonts.empty() || font_for(rom) != nullptr;
    }
};

/// The usual one.
extern const Dialect hd44780_dialect;

const std::vector<const Dialect*>& dialects();
/// Throws ErrorCode::invalid.
const Dialect& find_dialect(std::string_view name);

} // namespace hd44780
