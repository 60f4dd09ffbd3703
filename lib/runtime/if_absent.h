#pragma once

#include "base/error.h"

namespace hd44780 {

/// What to do about hardware, or a port, that cannot be had.
enum class IfAbsent {
    fail,   ///< Throw.
    wait,   ///< Say so, and keep trying. A wrong configuration still throws.
    insist, ///< Say so, and keep trying, whatever the cause.
};

inline bool must_throw(IfAbsent if_absent, const Error& error) {
    return if_absent == IfAbsent::fail ||
           (if_absent == IfAbsent::wait && error.code() == ErrorCode::config);
}

} // namespace hd44780
