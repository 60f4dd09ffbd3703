#include "lcdpages/inspect/preview.h"

#include "base/strings.h"
#include "common/screenshot.h"
#include "content/menu/view.h"
#include "content/scene/composer.h"
#include "content/text/rasteriser.h"
#include "lcdpages/inspect/snapshot.h"
#include "lcdpages/menus/question.h"
#include "lcdpages/values/complaints.h"
#include "runtime/logging.h"

namespace hd44780::pages {
namespace {

struct Picture {
    std::string caption;
    client::Screen screen;
};

std::string caption_of(const Page& page, bool has_parts, const Readings& readings) {
    std::string caption = fmt::format("Page {}", page.number);
    if (!page.name.empty())
        caption += ' ' + quote(page.name);
    if (has_parts)
        caption += fmt::format(", part {}", page.part + 1);
    if (!all_hold(page.when, readings, steady_now()))
        caption += " (hidden now, since its \"when\" is not true)";
    else if (!page.on_change.empty())
        caption += " (shows on a change)";
    else if (page.is_only_by_action)
        caption += " (only an action shows it, since it has when = false)";
    return caption;
}

Picture picture_of(const Page& page, bool has_parts, const Readings& readings,
                   const ModuleInfo& module) {
    std::vector<Field> fields;
    for (const DrawnRow& row : draw_page(page, readings, module).rows) {
        fields.insert(fields.end(), row.fields.begin(), row.fields.end());
        if (row.is_cut)
            log::warning(fmt::format(
                R"(page {}: a text is cut in row {}; shorten it, or add scroll = "loop")",
                page.number, row.area.row + 1));
        if (!row.trouble.empty())
            log::warning(fmt::format("page {}: {}", page.number, row.trouble));
    }
    Picture picture{caption_of(page, has_parts, readings), render_fields(fields, module)};
    picture.screen.image.controls.backlight = page.backlight.value_or(100);
    picture.screen.image.controls.colour = page.colour.value_or(Colour{});
    return picture;
}

Picture picture_of(const Alert& alert, const Readings& readings, const ModuleInfo& module) {
    const Condition& condition = alert.condition;
    std::string text = alert.text.fill(readings);
    if (condition.test == Condition::Test::none)
        text = alert.missing_text.fill(readings, condition.value);
    const bool holds = !alert.sounds_for_each && condition.holds(readings, steady_now());
    const Area whole{0, 0, module.geometry.columns, module.geometry.rows};
    Picture picture{fmt::format("Alert on {} ({} now)", printable(condition.value),
                                holds ? "active" : "not active"),
                    render_fields({{whole, Prose{text}}}, module)};
    if (!alert.color.empty())
        picture.screen.image.controls.colour = Colour::parse(alert.color);
    return picture;
}

Picture picture_of(const std::string& name, const Menu& given, const Readings& readings,
                   const ModuleInfo& module) {
    const std::string title = menu_text(given.title, readings);
    menu::Menu shown;
    const menu::ItemId list = shown.add(0, {.kind = menu::Kind::list, .text = title});
    for (const Item& item : given.items)
        shown.add(list, {.text = label_of(item, readings),
                         .hidden = !all_hold(item.when, readings, steady_now()),
                         .leads_on = item.leads_on()});
    shown.open(list);
    if (module.geometry.rows == 1 && !title.empty())
        shown.introduce();

    Layer layer("menu");
    menu::draw_menu(shown, {.escape = module.has_escape_key}, module.geometry, layer);
    std::vector<Field> fields;
    for (const Layer::Entry& entry : layer.entries())
        fields.push_back(*entry.field);
    return {"Menu " + quote(name), render_fields(fields, module)};
}

void log_what_is_lacking(const Definitions& definitions, const Names& used,
                         const Snapshot& snapshot) {
    Complaints complaints(log::warning, true);
    for (const std::string& name : used) {
        complaints.tell_of_value(name, snapshot.readings.state(name),
                                 definitions.at(name).needs_number, steady_now());
    }
    for (const std::string& warning : snapshot.warnings)
        log::warning(warning);
}

} // namespace

client::Screen render_fields(const std::vector<Field>& fields, const ModuleInfo& module) {
    const Time now = steady_now();
    Scene scene(module.geometry);
    for (const auto& [name, bitmap] : module.glyphs)
        scene.define_glyph(name, bitmap);
    for (const Field& field : fields)
        scene.put(main_layer, field.area, field.content, now);
    const Rom& rom = Rom::named(module.rom);
    const Frame frame = Composer(rom, module.language).compose(scene, now).frame;
    Raster raster = rasterise(frame, module.geometry, Image::blank(module.geometry));
    return {.geometry = module.geometry,
            .rom = &rom,
            .image = std::move(raster.image),
            .lines = std::move(raster.lines)};
}

void preview_pages(const PagesFile& file, const client::Target& target,
                   const PreviewOptions& options) {
    ModuleInfo module = module_of_daemon(target);
    module.geometry = options.size.value_or(module.geometry);
    const PagesFile suited = suited_to(file, module.geometry);
    Names used;
    for (const auto& [name, definition] : suited.values) {
        if (definition.is_used)
            used.insert(name);
    }
    const Snapshot snapshot =
        take_snapshot(suited.values, used, servers_of(file), target, options.stream_patience);

    std::vector<Picture> pictures;
    for (const Page& page : suited.pages) {
        const bool has_parts = std::ranges::count(suited.pages, page.number, &Page::number) > 1;
        pictures.push_back(picture_of(page, has_parts, snapshot.readings, module));
    }
    for (const Alert& alert : suited.alerts)
        pictures.push_back(picture_of(alert, snapshot.readings, module));
    for (const auto& [name, one] : suited.menus)
        pictures.push_back(picture_of(name, one, snapshot.readings, module));

    std::vector<client::Screen> screens;
    for (const Picture& picture : pictures) {
        if (options.png.empty())
            fmt::print("{}\n{}", picture.caption, client::draw_for_terminal(picture.screen));
        screens.push_back(picture.screen);
    }
    if (!options.png.empty())
        client::write_screenshot(screens, options.png);
    std::fflush(stdout);
    log_what_is_lacking(suited.values, used, snapshot);
}

} // namespace hd44780::pages
