#include "lcdpages/pages_file.h"

#include "base/strings.h"
#include "lcdpages/alerts/read_alert.h"
#include "lcdpages/file/hints.h"
#include "lcdpages/file/keys.h"
#include "lcdpages/menus/read_menus.h"
#include "lcdpages/misspellings.h"
#include "lcdpages/pages/built_in_pages.h"
#include "lcdpages/pages/read_night.h"
#include "lcdpages/pages/read_page.h"
#include "lcdpages/players/players.h"
#include "lcdpages/values/built_in/sensors.h"
#include "lcdpages/values/kinds.h"
#include "runtime/logging.h"
#include "settings/toml_text.h"

#include <set>

namespace hd44780::pages {
namespace {

void read_values(const Setting& values, PagesFile& file) {
    file.values = read_definitions(values);
    for (const Setting& table : values.members()) {
        const std::optional<Source>& source = file.values.at(table.name()).source;
        if (source && source->topic && !file.mqtt)
            table.fail("a topic needs the section [mqtt], with a broker");
    }
}

/// Reads the sections that may have actions. The values and pages must have been read.
void read_actions(const Section& sections, PagesFile& file) {
    ActionScope scope{.definitions = file.values, .has_broker = file.mqtt.has_value()};
    for (const Page& page : file.pages) {
        if (!page.name.empty())
            scope.pages.insert(page.name);
    }
    if (const auto menus = sections.find("menus")) {
        for (const Setting& menu : menus->members())
            scope.menus.insert(menu.name());
        file.menus = read_menus(*menus, scope);
    }
    if (const auto keys = sections.find("keys"))
        file.bindings = read_bindings(*keys, scope);
    for (const Setting& alert : one_or_many(sections.find("alert")))
        file.alerts.push_back(read_alert(alert, scope));
    file.system_actions = scope.system_actions;
    file.has_player_action = scope.has_player_action;
}

void warn_of_exposed_passwords(PagesFile& file, const std::string& pages_path) {
    std::set<std::optional<std::string>> exposed{file.player.password.exposed_file(pages_path)};
    if (file.mqtt)
        exposed.insert(file.mqtt->broker.password.exposed_file(pages_path));
    for (const std::optional<std::string>& path : exposed) {
        if (path)
            file.warnings.push_back(fmt::format("every user can read the password in {0}; run: "
                                                "sudo chown root:lcdpages {0}; sudo chmod 640 {0}",
                                                printable(*path)));
    }
}

} // namespace

PagesFile parse_pages(std::string_view content, const std::string& path, Warnings warnings) {
    const bool is_public = log::writes_to_journal() && !log::debug_enabled();
    const toml::table root =
        parse_toml(content, path, is_public ? Citing::forbidden : Citing::allowed);
    const SettingsFile hints = hints_for(path);
    refuse_settings_of_daemon(Setting(root, hints));
    const Section sections(Setting(root, hints),
                           {"page", "values", "alert", "night", "keys", "menus", "player", "mqtt"});
    PagesFile file;
    if (const auto mqtt = sections.find("mqtt"))
        file.mqtt = read_mqtt_settings(*mqtt);
    if (const auto values = sections.find("values"))
        read_values(*values, file);
    file.pages = read_pages(one_or_many(sections.find("page")), file.values);
    read_actions(sections, file);
    if (const auto night = sections.find("night"))
        file.night = read_night(*night);
    if (const auto player = sections.find("player"))
        file.player = read_player_settings(*player);
    file.fingerprint = FileLocation::fingerprint_of(content);
    if (warnings == Warnings::wanted)
        file.warnings = misspellings_in(Setting(root, hints), file.values);
    return file;
}

std::optional<PlayerSettings> players_wanted_by(const PagesFile& file) {
    if (!file.has_player_action && !has_player_value(file.values))
        return std::nullopt;
    return file.player;
}

PagesFile load_pages(const FileLocation& location, Warnings warnings) {
    if (location.is_left_out())
        return {};
    PagesFile file = parse_pages(location.read(), location.path(), warnings);
    if (warnings == Warnings::wanted)
        warn_of_exposed_passwords(file, location.path());
    return file;
}

PagesFile suited_to(PagesFile file, const Geometry& geometry) {
    if (file.pages.empty()) {
        const bool has_temperature = std::ranges::any_of(sensors(), &Sensor::of_processor);
        const std::string text = built_in_pages(geometry, has_temperature);
        const toml::table root = parse_toml(text, "");
        const SettingsFile hints = hints_for("");
        const Section sections(Setting(root, hints), {"page"});
        file.pages = read_pages(one_or_many(sections.find("page")), file.values);
    }
    file.pages = fit(file.pages, geometry.rows);
    return file;
}

} // namespace hd44780::pages
