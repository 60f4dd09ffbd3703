#pragma once

#include <cstdint>

namespace hd44780 {

/// Tells apart the connections that hold layers, notifications or a night. What is held is not
/// saved.
using Holder = std::uint64_t;
constexpr Holder nobody = 0;
constexpr Holder the_daemon = UINT64_MAX;

} // namespace hd44780
