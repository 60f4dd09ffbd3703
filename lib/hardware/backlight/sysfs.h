#pragma once

#include <cstdint>
#include <string>
#include <string_view>

/// Attributes in sysfs. Failures throw ErrorCode::device or ErrorCode::permission.
namespace hd44780::sysfs {

std::int64_t read_number(const std::string& path);
void write(const std::string& path, std::string_view value);
/// For an attribute that not every driver has or accepts.
void write_if_possible(const std::string& path, std::string_view value);

/// The folder of a device in a class, by its own name or that of its parent device. If there is
/// none, the error lists those there are.
std::string find_device(const std::string& class_folder, const std::string& name);

} // namespace hd44780::sysfs
