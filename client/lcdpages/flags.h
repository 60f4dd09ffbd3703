#pragma once

#include "base/flag.h"

#include <array>

namespace hd44780::pages::flags {

inline constexpr Flag config{
    .name = "--config",
    .placeholder = "FILE",
    .help = "The pages file. Default: /etc/hd44780d/pages/INSTANCE.toml",
    .manual = "By default\n"
              ".IR /etc/hd44780d/pages/INSTANCE.toml ,\n"
              "which may be missing.",
};

inline constexpr Flag socket{
    .name = "--socket",
    .placeholder = "PATH",
    .help = "The daemon's socket. Default: $LCDCTL_SOCKET, or that of --instance",
    .manual = "Which daemon, as for\n"
              ".BR lcdctl (1).",
};

inline constexpr Flag instance{
    .name = "--instance",
    .placeholder = "NAME",
    .help = "Which display, if there are several. Default: main",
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
    .manual = "Print each value and each field that a page can show, with its reading, and exit.\n"
              "This runs the file's commands.\n"
              "For root, and without\n"
              ".BR \\-\\-config ,\n"
              "the running service reads them, so they are what it gets.",
};

inline constexpr Flag here{
    .name = "--here",
    .placeholder = "",
    .help = "With --values: read as this user, not as the service",
    .manual = "With\n"
              ".BR \\-\\-values :\n"
              "read as this user, and do not ask the service.",
};

inline constexpr Flag preview{
    .name = "--preview",
    .placeholder = "",
    .help = "Draw every page, alert and menu in the terminal, and exit",
    .manual = "Draw every page, every alert and the first screen of every menu with the current\n"
              "values, and exit.\n"
              "This runs the file's commands, and needs no daemon.",
};

inline constexpr Flag size{
    .name = "--size",
    .placeholder = "SIZE",
    .help = "For --preview and --starter, such as 16x2. Default: the display's, or 20x4",
    .manual = "The module's size for\n"
              ".B \\-\\-preview\n"
              "and\n"
              ".BR \\-\\-starter ,\n"
              "such as 16x2. By default it is the daemon's, or 20x4 if none runs.",
};

inline constexpr Flag png{
    .name = "--png",
    .placeholder = "FILE",
    .help = "For --preview: save a PNG picture instead of printing",
    .manual = "With\n"
              ".BR \\-\\-preview :\n"
              "save one PNG picture instead of printing. A FILE of \\- is standard output.",
};

inline constexpr Flag wait{
    .name = "--wait",
    .placeholder = "TIME",
    .help = "How long --values and --preview wait for a stream or topic. Default: 2s",
    .manual =
        "How long\n"
        ".B \\-\\-values\n"
        "and\n"
        ".B \\-\\-preview\n"
        "wait for the first line of a stream or message of a topic, such as 2min. By default 2s.\n"
        "With this, the service is not asked.",
};

inline constexpr Flag starter{
    .name = "--starter",
    .placeholder = "KIND",
    .choices = "status|music|clock",
    .help = "Print a file to start from: status, music or clock",
    .manual = "Print a short pages file to start from, and exit.\n"
              ".B lcdctl setup\n"
              "writes the same.",
};

inline constexpr Flag keys{
    .name = "--keys",
    .placeholder = "NAMES",
    .help = "For --starter: your keys, as in enter,clockwise. Default: none",
    .manual = "The keys that\n"
              ".B \\-\\-starter\n"
              "may use, with commas between. A knob is\n"
              ".BR clockwise .",
};

inline constexpr Flag log_level{
    .name = "--log-level",
    .placeholder = "LEVEL",
    .choices = "debug|info|warning|error",
    .help = "What to log: debug, info, warning or error. Default: info",
    .manual = "The least severe messages to log.\n"
              "Only debug logs commands, their error output and readings.",
};

inline constexpr Flag serve_system{
    .name = "--serve-system",
    .placeholder = "",
    .help = "For lcdpages-system@.service: do one system action, as root",
    .manual = "Do one system action that the file names, for the client on standard input.\n"
              ".B lcdpages\\-system@.service\n"
              "uses this.",
};

/// In the manual's order, without --help and --version. Neighbours with the same paragraph share
/// one entry there.
inline constexpr std::array all{config,  socket,  instance,  check_config, values,
                                here,    preview, size,      png,          wait,
                                starter, keys,    log_level, serve_system};

} // namespace hd44780::pages::flags
