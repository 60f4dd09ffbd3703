#include "lcdpages/pages_file.h"

#include "lcdpages/alerts/read_alert.h"
#include "lcdpages/file/hints.h"
#include "lcdpages/file/keys.h"
#include "lcdpages/pages/read_night.h"
#include "lcdpages/pages/read_page.h"
#include "lcdpages/values/kinds.h"
#include "settings/toml_text.h"

namespace hd44780::pages {

PagesFile parse_pages(std::string_view content, const std::string& path) {
    const toml::table root = parse_toml(content, path);
    const SettingsFile hints = hints_for(path);
    const Section sections(Setting(root, hints), {"page", "values", "alert", "night"});
    PagesFile file;
    if (const auto values = sections.find("values")) {
        for (const Setting& value : values->members())
            file.sources[value.name()] = read_source(value);
    }
    for (const Setting& page : tables_of(sections.find("page")))
        file.pages.push_back(read_page(page, file.sources));
    for (const Setting& alert : tables_of(sections.find("alert")))
        file.alerts.push_back(read_alert(alert, file.sources));
    if (const auto night = sections.find("night"))
        file.night = read_night(*night);
    return file;
}

PagesFile load_pages(const FileLocation& location) {
    if (location.is_left_out())
        return {};
    return parse_pages(location.read(), location.path());
}

} // namespace hd44780::pages
