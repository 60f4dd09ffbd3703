#pragma once

#include <string>
#include <vector>

namespace hd44780::pages {

/// Something that only root may ask of systemd.
struct SystemAction {
    /// "poweroff", "reboot", or "start", "stop" or "restart" and a unit. Throws ErrorCode::invalid.
    static SystemAction parse(std::string_view text);

    /// What parse() takes, always spelled the same.
    std::string text() const { return unit.empty() ? verb : verb + ' ' + unit; }
    /// Whether the machine goes down.
    bool is_final() const { return unit.empty(); }
    /// For the display: "Shutting down", "Restarting smbd".
    std::string while_running() const;
    /// "smbd has restarted".
    std::string when_done() const;

    std::string verb;
    std::string unit;
};

} // namespace hd44780::pages
