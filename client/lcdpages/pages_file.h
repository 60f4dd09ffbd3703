#pragma once

#include "lcdpages/alerts/alert.h"
#include "lcdpages/file/location.h"
#include "lcdpages/menus/item.h"
#include "lcdpages/mqtt/mqtt_settings.h"
#include "lcdpages/pages/night.h"
#include "lcdpages/pages/page.h"
#include "lcdpages/players/player_settings.h"
#include "lcdpages/values/definition.h"
#include "screen/geometry.h"

namespace hd44780::pages {

struct PagesFile {
    std::vector<Page> pages;
    std::vector<Alert> alerts;
    std::vector<Binding> bindings;
    Menus menus;
    Names system_actions; ///< Those that it names, as SystemAction::text() spells them.
    std::optional<Night> night;
    Definitions values; ///< Every one that the file defines or uses.
    PlayerSettings player;
    bool has_player_action = false;
    std::optional<MqttSettings> mqtt;
    std::size_t fingerprint = 0;       ///< Of the text that was read; see FileLocation.
    std::vector<std::string> warnings; ///< Of what is valid, but is probably not meant.
};

enum class Warnings { not_wanted, wanted };

/// Nothing, if the file has neither a player.* value nor a player action.
std::optional<PlayerSettings> players_wanted_by(const PagesFile& file);

/// Hands each section to the part that it is for. Throws ErrorCode::config, with the file, the
/// line, the key and the cause. In the journal, that cites no command.
PagesFile parse_pages(std::string_view content, const std::string& path,
                      Warnings warnings = Warnings::not_wanted);

/// Empty if the file is left out. Throws as parse_pages() does.
PagesFile load_pages(const FileLocation& location, Warnings warnings = Warnings::not_wanted);

/// With the built-in pages, if it has none; and with pages that are no higher than the module.
PagesFile suited_to(PagesFile file, const Geometry& geometry);

} // namespace hd44780::pages
