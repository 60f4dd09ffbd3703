#pragma once

#include "base/clock.h"

#include <string_view>

namespace hd44780 {

class Controller;

/// What differs between the HD44780 and its relatives. Each has a file of its own.
struct Dialect {
    std::string_view name;
    Duration power_on; ///< It hears nothing for this long, whatever its clock.
    /// How long it is busy, at the nominal clock.
    Duration instruction, data, clear_or_home;
    int line_length; ///< In two-line mode.

    /// Brings bus mode and half-byte into step from any state. Unless `starting`, nothing on a
    /// healthy screen changes, even for a moment.
    void (*synchronise)(Controller&, bool starting);
    /// Sends function set, and whatever else chooses text mode and makes it visible.
    void (*set_modes)(Controller&, bool starting);
    /// Null if only a knob sets it.
    void (*set_contrast)(Controller&) = nullptr;
};

extern const Dialect hd44780_dialect, ws0010_dialect, aip31068_dialect, st7032_dialect;

/// Throws ErrorCode::invalid.
const Dialect& find_dialect(std::string_view name);

} // namespace hd44780
