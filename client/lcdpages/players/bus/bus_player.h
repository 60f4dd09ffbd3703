#pragma once

#include "lcdpages/players/bus/property_watch.h"
#include "lcdpages/players/player.h"

namespace hd44780::pages {

/// A player whose commands are calls on a bus.
class BusPlayer : public Player {
protected:
    BusPlayer(Roster& roster, Traits traits, BusLink& bus) : Player(roster, traits), bus_(bus) {}

    void call(const BusPlace& place, const char* method, const BusLink::Arguments& arguments,
              const Done& done);

    /// For any command but the volume's, by the method that MPRIS and BlueZ both have for it.
    /// `toggle` is the method that pauses or resumes.
    void call_control(const BusPlace& place, PlayerCommand::Kind command, const char* toggle,
                      const Done& done);

    /// `type` is the bus's letter for `Value`.
    template <typename Value>
    void set_volume_property(const BusPlace& place, const char* type, Value value,
                             const Done& done) {
        const auto arguments = [&](sd_bus_message* message) {
            return sd_bus_message_append(message, "ssv", place.interface.c_str(), "Volume", type,
                                         value);
        };
        call({place.owner, place.path, properties_interface}, "Set", arguments, done);
    }

private:
    BusLink& bus_;
    std::list<BusLink::Pending> calls_;
};

} // namespace hd44780::pages
