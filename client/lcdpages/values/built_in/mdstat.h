#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hd44780::pages {

struct RaidArray {
    std::string name;
    std::string state; ///< "active", "inactive" or "broken".
    std::vector<std::string> failed_members;
    bool is_degraded = false;
    std::optional<int> recovery_percent;
};

/// The arrays in the text of /proc/mdstat. IMSM and DDF containers are left out: they hold only
/// metadata, and are always inactive.
std::vector<RaidArray> parse_mdstat(std::string_view text);

} // namespace hd44780::pages
