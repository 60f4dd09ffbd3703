#include "lcdpages/pages/read_page.h"

#include "base/strings.h"
#include "lcdpages/conditions/read_condition.h"
#include "lcdpages/file/keys.h"
#include "lcdpages/pages/read_row.h"
#include "lcdpages/values/references.h"

namespace hd44780::pages {
namespace {

std::string name_of_page(const Setting& name, const std::vector<Page>& earlier) {
    std::string text(trim(name.text()));
    if (std::ranges::count(earlier, text, &Page::name) > 0 && !text.empty())
        name.fail(fmt::format("another page has the name {}", quote(text)));
    return text;
}

Page read_page(const Setting& table, const std::vector<Page>& earlier, Definitions& definitions) {
    const Section section(table,
                          {"rows", "seconds", "name", "when", "on_change", "backlight", "color"});
    Page page;
    if (const auto name = section.find("name"))
        page.name = name_of_page(*name, earlier);
    page.turn = duration_of(section, "seconds", {.usual = page.turn, .least = 100ms});
    if (const auto when = section.find("when")) {
        page.is_only_by_action = !when->is_table() && !when->is_list() && when->text() == "false";
        if (!page.is_only_by_action)
            page.when = read_when(*when, definitions);
    }
    for (const Setting& value : one_or_many(section.find("on_change"))) {
        use_value(value, value_name_in(value), definitions);
        page.on_change.insert(value_name_in(value));
    }
    if (const auto backlight = section.find("backlight"))
        page.backlight = light_level_in(*backlight);
    if (const auto color = section.find("color"))
        page.colour = colour_in(*color);

    const Setting rows =
        section.require("rows", "a list of texts, as in [\"${hostname}\", \"${ip}\"]");
    for (const Setting& row : rows.items())
        page.rows.push_back(read_row(row, definitions));
    if (page.rows.empty())
        rows.fail("has no row");
    page.fingerprint = std::to_string(std::hash<std::string>()(table.fingerprint()));
    return page;
}

} // namespace

std::vector<Page> read_pages(const std::vector<Setting>& tables, Definitions& definitions) {
    std::vector<Page> pages;
    pages.reserve(tables.size());
    for (const Setting& table : tables)
        pages.push_back(read_page(table, pages, definitions));
    return pages;
}

} // namespace hd44780::pages
