#pragma once

#include "base/clock.h"

#include <cstddef>

/// What a source may give. Together these bound the memory and the time that a reading takes.
namespace hd44780::pages {

/// Of a command, of a file, or of one line of a stream.
constexpr std::size_t most_text_bytes = std::size_t{64} * 1024;
/// Of a command or a file with `format` or `match`.
constexpr std::size_t most_data_bytes = std::size_t{1024} * 1024;
constexpr std::size_t most_json_depth = 32;
/// Of processor time, for one search with `match`.
constexpr Duration most_pattern_time = 100ms;
/// How many values may stand between a source and a value that is made from it.
constexpr std::size_t most_from_steps = 16;

} // namespace hd44780::pages
