#pragma once

#include "base/flag.h"

#include <array>

namespace hd44780::pages::flags {

inline constexpr Flag config{
    .name = "--config",
    .placeholder = "FILE",
    .help = "Default: /etc/hd44780d/pages/INSTANCE.toml",
    .manual = "By default\n"
              ".IR /etc/hd44780d/pages/INSTANCE.toml ,\n"
              "which may be missing.",
};

inline constexpr Flag socket{
    .name = "--socket",
    .placeholder = "PATH",
    .help = "The daemon's socket, as $LCDCTL_SOCKET",
    .manual = "Which daemon, as for\n"
              ".BR lcdctl (1).",
};

inline constexpr Flag instance{
    .name = "--instance",
    .placeholder = "NAME",
    .help = "Which of several modules. Default: main",
    .manual = socket.manual,
};

inline constexpr Flag check_config{
    .name = "--check-config",
    .placeholder = "",
    .help = "Check the file, and exit",
    .manual = "Check the file, and exit.",
};

inline constexpr Flag values{
    .name = "--values",
    .placeholder = "",
    .help = "Print each value that a page can show, and exit",
    .manual = "Print each value that a page can show, with its reading, and exit.\n"
              "This runs the file's commands.",
};

/// In the manual's order, without --help and --version. Neighbours with the same paragraph share
/// one entry there.
inline constexpr std::array all{config, socket, instance, check_config, values};

} // namespace hd44780::pages::flags
