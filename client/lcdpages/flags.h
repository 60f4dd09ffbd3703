#pragma once

#include <array>
#include <string_view>

/// The options of lcdpages, for --help and for the man page. A program that runs at build time
/// includes this, so it uses only the standard library.
namespace hd44780::pages {

struct Flag {
    std::string_view name;
    std::string_view placeholder; ///< Empty if it takes no value.
    std::string_view help;        ///< Its line in --help.
    std::string_view manual;      ///< Its paragraph in the man page, in roff.
};

namespace flags {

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

} // namespace flags
} // namespace hd44780::pages
