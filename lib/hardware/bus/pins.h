#pragma once

#include <cstdint>

namespace hd44780 {

/// The level of every input of the module, one bit each.
using Levels = unsigned;

namespace pin {
constexpr Levels data = 0xff; ///< D0-D7. A 4-bit bus has only the upper four.
constexpr Levels rs = 1U << 8;
constexpr Levels rw = 1U << 9;
constexpr Levels e = 1U << 10;
constexpr Levels e2 = 1U << 11;
} // namespace pin

/// The wires to a module. All start as outputs, low. Pins know nothing of time, and lines that
/// change in one call may move in any order.
class Pins {
public:
    virtual ~Pins() = default;
    /// While the data lines are released, their bits are ignored.
    virtual void set(Levels levels) = 0;
    virtual void release_data() = 0;
    virtual void drive_data(std::uint8_t levels) = 0;
    virtual std::uint8_t read_data() = 0;
    /// Returns when every change so far is on the wires. It costs nothing where changes cannot
    /// queue.
    virtual void drain() = 0;
};

} // namespace hd44780
