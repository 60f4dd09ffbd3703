#pragma once

#include "config/config.h"
#include "dbus/bus_kind.h"

namespace hd44780 {

/// hd44780d's command line, with the defaults filled in.
struct Arguments {
    std::string instance;
    std::string config; ///< Empty for a simulator with no file.
    std::string socket;
    std::string state_file;
    bool simulate = false;
    std::optional<Geometry> simulated_size;
    BusKind bus = BusKind::none;
    bool wait_for_hardware = false;
    bool check_config = false;
    bool diagnose = false;
    bool list_devices = false;
    bool serve_light = false;
    std::string light_helper;  ///< Its socket, if there is one.
    std::size_t log_level = 0; ///< Into log::level_names().

    /// Reads the file, and lays the flags over it.
    Config load() const;
};

/// Empty after --help or --version. Bad usage throws ErrorCode::syntax.
std::optional<Arguments> parse_arguments(int argc, char** argv);

} // namespace hd44780
