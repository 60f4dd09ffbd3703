#pragma once

#include "config/config.h"

/// The pages file that setup writes. A kind is status, music or clock.
namespace hd44780::client {

/// The value of --show.
std::string parse_pages_kind(std::string_view text);

/// Empty if the file at `path` is to stay as it is.
std::string ask_for_pages_kind(const std::string& path);

/// For that module's size and keys.
std::string starter_pages(const std::string& kind, const HardwareConfig& hardware);

} // namespace hd44780::client
