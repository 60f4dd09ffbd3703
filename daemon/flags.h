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
        .help = "The configuration file.\nDefault: /etc/hd44780d/INSTANCE.toml",
        .manual = "Read this file, described in\n"
                  ".BR hd44780d.toml (5).",
    },
    Flag{
        .name = "--simulate",
        .placeholder = "[SIZE]",
        .help = "Simulate a module, and touch no pin.\nDefault size: the file's, or 20x4",
        .manual =
            "Use a simulated module, and touch no pin.\n"
            "SIZE is columns by rows, such as 16x2; the default is the size in the file, or 20x4.\n"
            "It needs no file, and a file needs no [gpio], [i2c] or [simulator].",
    },
    Flag{
        .name = "--socket",
        .placeholder = "PATH",
        .help = "The socket for clients.\nDefault for root: /run/hd44780d/INSTANCE.sock",
        .manual = "Listen for clients on this socket.",
    },
    Flag{
        .name = "--dbus",
        .placeholder = "BUS",
        .choices = "system|session|none",
        .help = "Which D-Bus to serve on: system, session or none.\nDefault for root: system",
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
        .help = "Where to save the screen for a restart.\nDefault: the socket's folder",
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
        .help = "If the hardware is missing or busy, keep trying",
        .manual =
            "If the hardware is missing or busy at the start, report a fault and keep trying.",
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
        .help = "The socket of the helper that sets a PWM or sysfs\nbacklight. Default: none",
        .manual = "Let the helper on this socket set a PWM or sysfs backlight.\n"
                  "The default is $HD44780D_LIGHT_HELPER, which the service sets.",
    },
    Flag{
        .name = "--serve-light",
        .help = "Run as that helper; only systemd needs this",
        .manual = "Run as that helper, on standard input. Only systemd needs this.",
    },
    Flag{
        .name = "--log-level",
        .placeholder = "LEVEL",
        .choices = "debug|info|warning|error",
        .help = "How much to log: debug, info, warning or error.\nDefault: info",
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
