#pragma once

#include <cstddef>

/// What clients may ask of the daemon, on any front end. Together they bound its memory.
namespace hd44780::limits {

constexpr std::size_t line_bytes = std::size_t{16} * 1024;
constexpr std::size_t connections = 1024;
constexpr std::size_t glyphs = 1024;
constexpr std::size_t name_bytes = 64;

} // namespace hd44780::limits
