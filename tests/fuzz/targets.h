#pragma once

#include <map>
#include <string_view>

namespace hd44780 {

/// Each takes any bytes at all, and throws or crashes only if it has found a bug.
const std::map<std::string_view, void (*)(std::string_view)>& fuzz_targets();

} // namespace hd44780
