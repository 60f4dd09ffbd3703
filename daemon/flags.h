#pragma once

#include "base/flag.h"

#include <array>
#include <stdexcept>

namespace hd44780 {

/// In the man page's order. --help and --version are CLI11's own.
inline constexpr std::array daemon_flags{
    Flag{
        .name = "--config",
        .placeholder = "FILE",
        .help = "Default: /etc/hd44780d/INSTANCE.toml",
        .manual = "Read this file, described in\n"
                  ".BR hd44780d.toml (5).",
    },
    Flag{
        .name = "--simulate",
        .placeholder = "[SIZE]",
        .help = "Use a simulated module, and touch no pin",
        .manual = "Use a simulated module, and touch no pin.\n"
                  "Needs no file.",
    },
    Flag{
        .name = "--socket",
        .placeholder = "PATH",
        .help = "Default for root: /run/hd44780d/INSTANCE.sock",
        .manual = "Listen here.",
    },
    Flag{
        .name = "--dbus",
        .placeholder = "BUS",
        .choices = "system|session|none",
        .help = "system, session or none. Default for root: system",
        .manual = "The bus to serve on.\n"
                  "The default is the system bus for root, and for others their session bus if "
                  "they have one.",
    },
    Flag{
        .name = "--instance",
        .placeholder = "NAME",
        .help = "Which of several modules. Default: main",
        .manual = "Which of several modules: it names the file, the socket and the bus name.\n"
                  "The default is\n"
                  ".BR main .",
    },
    Flag{
        .name = "--state-dir",
        .placeholder = "DIR",
        .help = "Where to keep the screen. Default: by the socket",
        .manual =
            "Where to save the screen, so that it is back after a restart.\n"
            "The default is the unit's state or runtime directory, or else beside the socket.",
    },
    Flag{
        .name = "--diagnose",
        .help = "Test the setup for lcdctl doctor, and exit",
        .manual = "Test the setup for\n"
                  ".BR \"lcdctl doctor\" ,\n"
                  "and exit.",
    },
    Flag{
        .name = "--wait-for-hardware",
        .help = "If the chip or a line cannot be had yet, keep trying",
        .manual =
            "If the chip or a line cannot be had at the start, report a fault and keep trying.",
    },
    Flag{
        .name = "--check-config",
        .help = "Check the configuration, and exit",
        .manual = "Check the configuration, and exit.",
    },
    Flag{
        .name = "--list-devices",
        .help = "Print the device files it needs, and exit",
        .manual = "Print the device files that the configuration needs, and exit.",
    },
    Flag{
        .name = "--light-helper",
        .placeholder = "PATH",
        .help = "The socket of a helper that writes to sysfs",
        .manual = "Have the helper on this socket write a backlight in sysfs.\n"
                  "The default is $HD44780D_LIGHT_HELPER, which the service sets.",
    },
    Flag{
        .name = "--serve-light",
        .help = "Be that helper, on standard input",
        .manual = "Be that helper, on standard input.",
    },
    Flag{
        .name = "--log-level",
        .placeholder = "LEVEL",
        .choices = "debug|info|warning|error",
        .help = "debug, info, warning or error. Default: info",
        .manual = "The least severe messages to log.",
    },
};

/// A name that has no row does not compile.
consteval Flag daemon_flag(std::string_view name) {
    for (const Flag& flag : daemon_flags) {
        if (flag.name == name)
            return flag;
    }
    throw std::invalid_argument("no such flag");
}

} // namespace hd44780
