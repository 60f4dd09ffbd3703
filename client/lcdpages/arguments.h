#pragma once

#include "base/clock.h"
#include "lcdpages/starter/starter.h"
#include "screen/geometry.h"

#include <optional>
#include <string>

namespace hd44780::pages {

/// What is not given is empty.
struct Arguments {
    std::string config;
    std::string socket;
    std::string instance;
    bool check_config = false;
    bool values = false;
    bool here = false;
    bool preview = false;
    bool serve_system = false;
    std::optional<Geometry> size;
    std::string png;
    std::optional<Duration> wait;
    std::optional<StarterKind> starter;
    Names keys;
    std::size_t log_level = 0; ///< Among log::level_names().
};

/// Nothing, if it has printed the help or the version. Throws a syntax error.
std::optional<Arguments> parse_arguments(int argc, char** argv);

} // namespace hd44780::pages
