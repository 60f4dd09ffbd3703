#pragma once

#include <cstddef>

/// What clients may ask of the daemon, on any front end. Together they bound its memory.
namespace hd44780::limits {

constexpr std::size_t line_bytes = std::size_t{16} * 1024;
constexpr std::size_t connections = 1024;
constexpr std::size_t layers = 256;
constexpr std::size_t glyphs = 1024;
constexpr std::size_t notifications = 64;
constexpr std::size_t batch_requests = 256;
constexpr std::size_t widgets = 512; ///< On one LCDproc screen.
/// In the scene; and as much again in open batches, and in LCDproc screens.
constexpr std::size_t text_bytes = std::size_t{4} * 1024 * 1024;
/// Replies that wait for clients. Beyond this, long ones are refused.
constexpr std::size_t unread_bytes = std::size_t{8} * 1024 * 1024;
constexpr std::size_t name_bytes = 64;

} // namespace hd44780::limits
