#include "display/operations/queries.h"

#include "base/strings.h"
#include "content/text/font.h"
#include "display/operations/events.h"

#include <algorithm>
#include <array>

namespace hd44780 {
namespace {

using nlohmann::json;

json describe_cursor(const Cursor& cursor) {
    constexpr std::array styles{"off", "line", "block"};
    return {{"style", styles.at(static_cast<std::size_t>(cursor.style))},
            {"row", cursor.position.row + 1},
            {"column", cursor.position.column + 1}};
}

json describe_screen(const Request& /*request*/, Display& display) {
    const Raster& raster = display.raster();
    const Geometry& geometry = display.scene().geometry();
    json drawn = json::array();
    for (int cell = 0; cell < geometry.cells(); ++cell) {
        if (const auto slot = geometry.slot_of_code(raster.image.codes[cell]))
            drawn.push_back({{"row", cell / geometry.columns + 1},
                             {"column", cell % geometry.columns + 1},
                             {"dots", raster.image.glyphs.at(*slot)}});
    }
    const Controls& controls = raster.image.controls;
    return {{"lines", raster.lines},
            {"rows", geometry.rows},
            {"columns", geometry.columns},
            {"drawn", drawn},
            {"codes", raster.image.codes},
            {"rom", display.config().rom->name()},
            {"display", controls.display},
            {"backlight", controls.backlight},
            {"backlight_level", display.composition().light.level},
            {"backlight_reason", name_of(display.composition().light.reason)},
            {"color", controls.colour.text()},
            {"state", display.state()},
            {"masked", display.composition().is_masked},
            {"cursor", describe_cursor(controls.cursor)}};
}

json describe_layers(const Request& /*request*/, Display& display) {
    display.refresh();
    const auto& visible = display.composition().visible_layers;
    json layers = json::array();
    for (const Layer* layer : display.scene().layers().from_the_top()) {
        const LayerSettings& settings = layer->settings;
        const Duration left = layer->expiry().value_or(Time{}) - steady_now();
        layers.push_back({{"name", layer->name},
                          {"priority", settings.priority},
                          {"opaque", settings.opaque},
                          {"ttl", in_seconds(settings.ttl)},
                          {"expires_in", in_seconds(std::max(left, 0ns))},
                          {"held", settings.holder != nobody},
                          {"rotate", in_seconds(settings.rotate)},
                          {"keep", settings.keep},
                          {"fields", layer->entries().size()},
                          {"visible", std::ranges::find(visible, layer->name) != visible.end()}});
        if (settings.backlight)
            layers.back()["backlight"] = *settings.backlight;
        if (settings.colour)
            layers.back()["color"] = settings.colour->text();
    }
    return {{"layers", layers}, {"notifications", display.scene().notifications().size()}};
}

json describe_glyphs(const Request& /*request*/, Display& display) {
    const Glyphs& defined = display.scene().glyphs();
    json glyphs = json::array();
    for (const auto& [name, dots] : defined)
        glyphs.push_back({{"name", name}, {"dots", dots}, {"builtin", false}});
    for (const auto& [name, icon] : icons()) {
        if (!defined.contains(name))
            glyphs.push_back({{"name", name}, {"dots", icon.drawing}, {"builtin", true}});
    }
    return {{"glyphs", glyphs}};
}

json describe_values(const Request& /*request*/, Display& display) {
    const Time now = steady_now();
    json values = json::array();
    for (const auto& [name, value] : display.scene().values().all())
        values.push_back(describe_value(*value, now));
    return {{"values", values}};
}

json describe_status(const Request& /*request*/, Display& display) {
    const ModuleReport& report = display.report();
    const Geometry& geometry = display.scene().geometry();
    const Raster& raster = display.raster();
    json status{{"state", display.state()},
                {"reason", report.health.fault},
                {"paints", report.paints},
                {"repairs", report.health.repairs},
                {"save_error", display.save_failure()},
                {"rows", geometry.rows},
                {"columns", geometry.columns},
                {"hardware", report.health.hardware},
                {"simulated", display.config().hardware.simulated()},
                {"config", printable(display.config().path)},
                {"backlight", raster.image.controls.backlight},
                {"rom", display.config().rom->name()},
                {"layers", display.scene().layers().all().size()},
                {"notifications", display.scene().notifications().size()},
                {"glyphs", display.scene().glyphs().size()},
                {"glyph_slots", geometry.glyph_slots()},
                {"glyphs_wanted", raster.glyphs_wanted},
                {"substituted_cells", raster.substituted_cells},
                {"version", HD44780D_VERSION}};
    const Defaults& defaults = display.scene().defaults();
    status["color"] = raster.image.controls.colour.text();
    status["backlight_level"] = display.composition().light.level;
    status["backlight_reason"] = name_of(display.composition().light.reason);
    const LightAbilities& light = defaults.light.abilities;
    status["light"] = {{"switches", light.switches},
                       {"dims", light.dims},
                       {"colors", light.colours},
                       {"oled", light.is_oled}};
    status["language"] = name_of(display.config().language);
    status["keys"] = display.keyboard().names();
    status["keys_error"] = display.keyboard().fault();
    if (defaults.contrast)
        status["contrast"] = raster.image.controls.contrast;
    if (report.simulator)
        status["simulator"] = {{"glass", report.simulator->glass},
                               {"violations", report.simulator->violations}};
    return status;
}

json describe_remarks(const Request& request, Display& display) {
    constexpr std::size_t most = 64;
    const auto layer = request.option("layer");
    json remarks = json::array();
    for (const Remark& remark : display.remarks()) {
        if (remarks.size() < most && layer.value_or(remark.layer) == remark.layer)
            remarks.push_back({{"layer", remark.layer},
                               {"row", remark.area.row + 1},
                               {"column", remark.area.column + 1},
                               {"cause", remark.cause},
                               {"text", remark.text}});
    }
    return {{"remarks", remarks}};
}

constexpr auto query_handlers = std::to_array<Handler<json (*)(const Request&, Display&)>>({
    {"show", describe_screen},
    {"layers", describe_layers},
    {"explain", describe_remarks},
    {"glyphs", describe_glyphs},
    {"values", describe_values},
    {"status", describe_status},
});

} // namespace

json answer_query(const Request& request, Display& display) {
    return handler_of(*request.verb, query_handlers)(request, display);
}

} // namespace hd44780
