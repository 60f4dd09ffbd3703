#pragma once

#include <cstddef>

/// What clients may ask of the daemon, on any front end. Together they bound its memory.
namespace hd44780::limits {

constexpr std::size_t line_bytes = std::size_t{16} * 1024;
constexpr std::size_t connections = 1024;
constexpr std::size_t layers = 256;
constexpr std::size_t glyphs = 1024;
constexpr std::size_t notifications = 64;
constexpr std::size_t nights = 64; ///< Clients that ask for one.
constexpr std::size_t values = 128;
constexpr std::size_t value_bytes = std::size_t{8} * 1024; ///< Of one value's text, in UTF-8.
constexpr std::size_t batch_requests = 256;
/// Values and notices that wait for one watcher. Beyond this, they are merged.
constexpr std::size_t unread_events = 2 * batch_requests;
constexpr std::size_t widgets = 512;     ///< On one LCDproc screen.
constexpr std::size_t questions = 64;    ///< Menus that show or wait.
constexpr std::size_t menu_items = 1024; ///< In one menu, or of all LCDproc clients.
constexpr std::size_t menu_depth = 16;
constexpr std::size_t menu_text_bytes = 1024; ///< Of one text or option of an item.
constexpr std::size_t key_feeds = 8;          ///< Of one client.
constexpr std::size_t key_reservations = 256;
/// In the scene; and as much again in open batches, and in LCDproc screens.
constexpr std::size_t text_bytes = std::size_t{4} * 1024 * 1024;
/// Replies that wait for clients. Beyond this, long ones are refused.
constexpr std::size_t unread_bytes = std::size_t{8} * 1024 * 1024;
constexpr std::size_t name_bytes = 64;

} // namespace hd44780::limits
