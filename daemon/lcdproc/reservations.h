#pragma once

#include "lcdproc/screens.h"

namespace hd44780::lcdproc {

/// Which client has asked for which key. Names are LCDproc's: Up, Enter.
class Reservations {
public:
    /// Throws if it conflicts with another's. The menu has Escape, and shares the other five.
    void add(const Owner& owner, const std::string& key, bool exclusive);
    /// With no key, all of the owner's.
    void remove(const Owner& owner, std::optional<std::string_view> key);
    /// Sends the key to the client that has it alone, or else to `showing` if that shares it.
    bool deliver(const std::string& our_name, const Owner* showing) const;
    /// Whether a client has it alone.
    bool is_exclusive(const std::string& our_name) const;

private:
    struct Reservation {
        const Owner* owner = nullptr;
        std::string key;
        bool exclusive = false;
    };

    std::vector<Reservation> all_;
};

} // namespace hd44780::lcdproc
