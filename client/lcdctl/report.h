#pragma once

#include <nlohmann/json.hpp>

#include <string>
#include <vector>

namespace hd44780::client {

/// A finding of doctor, wrapped, with its line end.
std::string format_finding(const nlohmann::json& finding);

/// A diagnosis, with the board and the system, fit to publish. `paths` are the user's own, and
/// are hidden wherever they stand.
std::string format_report(const nlohmann::json& diagnosis, const std::vector<std::string>& paths);

} // namespace hd44780::client
