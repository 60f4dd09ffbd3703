#pragma once

namespace hd44780 {

/// What to do about hardware, or a port, that cannot be had.
enum class IfAbsent {
    fail,   ///< Throw.
    wait,   ///< Say so, and keep trying. A wrong configuration still throws.
    insist, ///< Say so, and keep trying, whatever the cause.
};

} // namespace hd44780
