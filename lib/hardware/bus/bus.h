#pragma once

#include "base/clock.h"

#include <cstdint>

namespace hd44780 {

/// What RS selects.
enum class Register { instruction, data };

struct BusShape {
    int bits = 4; ///< 4 or 8.
    bool readable = false;
    bool operator==(const BusShape&) const = default;
};

/// What a bus itself takes, apart from waiting for the controller.
struct BusCosts {
    Duration register_switch{}; ///< Extra, for a write to the other register than the last.
    Duration status_read{};     ///< One read between two writes.
};

/// Moves bytes to and from the one or two controllers of a module, within the bus timing.
/// Failures throw, and leave the bus fit only for park().
class Bus {
public:
    virtual ~Bus() = default;
    virtual BusShape shape() const = 0;
    /// As measured so far.
    virtual BusCosts costs() const = 0;

    /// Puts right whatever stands between the host and the module, from any state, without
    /// disturbing a healthy screen.
    virtual void restate() {}

    virtual void write(int controller, Register target, std::uint8_t byte) = 0;
    /// One strobe of the instruction register, whatever the width: a 4-bit bus carries only the
    /// upper half of `byte`. For a controller whose mode is not known.
    virtual void write_once(int controller, std::uint8_t byte) = 0;
    /// Only on a readable bus.
    virtual std::uint8_t read(int controller, Register source) = 0;

    /// Keeps the next transfer at least `duration` after the end of the last. Does not block.
    virtual void hold(Duration duration) = 0;
    /// Returns when every write has reached the module.
    virtual void flush() = 0;
    /// When flush() should be called even with nothing written, for a bus that polls keys.
    virtual std::optional<Time> poll_due() const { return std::nullopt; }
    /// Leaves E and R/W low, so that the module neither listens nor drives.
    virtual void park() = 0;
};

} // namespace hd44780
