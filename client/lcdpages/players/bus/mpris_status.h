#pragma once

#include "lcdpages/players/bus/bus_link.h"
#include "lcdpages/players/bus/bus_properties.h"
#include "lcdpages/players/player_status.h"

/// What all players with MPRIS share.
namespace hd44780::pages {

constexpr std::string_view mpris_family = "org.mpris.MediaPlayer2";
/// shairport-sync has MPRIS, but is a kind of its own.
constexpr std::string_view airplay_program = "ShairportSync";

BusPlace mpris_place(const std::string& owner);

/// "vlc" for org.mpris.MediaPlayer2.vlc.instance7.
std::string mpris_program(const std::string& name);

PlayerStatus mpris_status(const BusProperties& properties, std::string source, Time now);

} // namespace hd44780::pages
