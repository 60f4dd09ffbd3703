#pragma once

#include <string>

/// Writes setup's files.
namespace hd44780::client {

/// Where a symlink leads, so that it stays one. Throws if that cannot be written.
std::string writable_target(const std::string& path);

/// Keeps the old file under another name, and says so.
void write_configuration(const std::string& path, const std::string& content);

} // namespace hd44780::client
