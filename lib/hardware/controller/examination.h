#pragma once

#include "hardware/controller/controller.h"

#include <string>

/// Finding out what is wrong with a module on a readable bus. It overwrites the module's RAM.
namespace hd44780 {

struct Examination {
    /// In words: that it does not answer, or which lines are stuck. Empty if its bus is sound.
    std::string defect;
    int ram_bytes = 0; ///< How many were tested. None, if there is a defect.
    int bad_ram_bytes = 0;
    int oscillator_khz = 0;  ///< 0 on a bus that is too slow to time it, or with `quick_home`.
    bool quick_home = false; ///< A clone, whose return home says nothing of its clock.
    bool operator==(const Examination&) const = default;
};

/// Examination::defect alone.
std::string find_bus_defect(Bus& bus, const ControllerSettings& settings, Clock& clock);

/// For a module that misbehaves although find_bus_defect() finds nothing.
std::string describe_other_defect(std::string_view symptom);

Examination examine(Bus& bus, const ControllerSettings& settings, Clock& clock);

} // namespace hd44780
