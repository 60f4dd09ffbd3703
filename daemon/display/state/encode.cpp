#include "display/state/format.h"

#include "base/utf8.h"
#include "display/state/light.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>
#include <systemd/sd-id128.h>

namespace hd44780 {
namespace {

using nlohmann::json;

/// JSON holds only UTF-8, so any other text is saved as one character for each byte.
json encode_text(const std::string& text, json object) {
    if (is_utf8(text))
        object["text"] = text;
    else
        object["bytes"] = from_latin1(text);
    return object;
}

json encode_content(const Text& text) {
    return encode_text(text.text, {{"kind", "text"},
                                   {"align", text.align},
                                   {"literal", text.literal},
                                   {"scroll", text.scroll},
                                   {"speed", text.speed}});
}

json encode_content(const Prose& prose) {
    return encode_text(prose.text,
                       {{"kind", "prose"}, {"align", prose.align}, {"literal", prose.literal}});
}

json encode_content(const Bar& bar) {
    json field{{"kind", "bar"}, {"fraction", bar.fraction}};
    if (bar.track)
        field["track"] = true;
    return field;
}

json encode_content(const Graph& graph) {
    return {{"kind", "graph"}, {"fractions", graph.fractions}};
}

json encode_content(const BigText& big) {
    return encode_text(big.text, {{"kind", "big"}, {"align", big.align}});
}

json encode_entry(const Layer::Entry& entry) {
    const Area& area = entry.field->area;
    json field =
        std::visit([](const auto& kind) { return encode_content(kind); }, entry.field->content);
    field["area"] = {area.row, area.column, area.width, area.height};
    if (entry.cells != cells_of(area))
        field["cells"] = entry.cells.to_string();
    return field;
}

json encode_layers(const Scene& scene, Time now) {
    json layers = json::array();
    for (const Layer& layer : scene.layers().all()) {
        if (layer.settings.holder != nobody)
            continue;
        json fields = json::array();
        for (const Layer::Entry& entry : layer.entries())
            fields.push_back(encode_entry(entry));
        layers.push_back({{"name", layer.name},
                          {"priority", layer.settings.priority},
                          {"opaque", layer.settings.opaque},
                          {"emptied", layer.emptied},
                          {"rotate", in_seconds(layer.settings.rotate)},
                          {"ttl", in_seconds(layer.settings.ttl)},
                          {"age", layer.expiry() ? in_seconds(now - layer.written) : 0},
                          {"fields", std::move(fields)}});
        if (layer.settings.keep)
            layers.back()["keep"] = true;
        if (const auto percent = layer.settings.backlight)
            layers.back()["backlight"] = *percent;
        if (const auto colour = layer.settings.colour)
            layers.back()["color"] = colour->text();
    }
    return layers;
}

json encode_notifications(const Scene& scene, Time now) {
    json queue = json::array();
    for (const Scene::Queued& queued : scene.notifications()) {
        if (queued.holder != nobody)
            continue;
        const auto& prose = std::get<Prose>(queued.field->content);
        const bool showing = &queued == &scene.notifications().front();
        json entry = encode_content(prose);
        entry.update({{"name", queued.name},
                      {"flash", queued.flash},
                      {"priority", queued.priority},
                      {"hurried", prose.hurried},
                      {"ttl", in_seconds(queued.ttl())},
                      {"age", showing ? in_seconds(now - queued.since) : 0}});
        if (queue.empty() && !showing) // It is behind a held one, and its time has not begun.
            entry["waits"] = true;
        if (queued.blink)
            entry["blink"] = true;
        if (queued.colour)
            entry["color"] = queued.colour->text();
        queue.push_back(std::move(entry));
    }
    return queue;
}

json encode_values(const Scene& scene, Time now) {
    json values = json::array();
    for (const auto& [name, value] : scene.values().all())
        values.push_back({{"name", value->name},
                          {"text", std::string(value->text_at(now))},
                          {"age", in_seconds(now - value->set_at)},
                          {"ttl", in_seconds(value->ttl)},
                          {"serial", value->serial}});
    return values;
}

/// Null for a configured glyph that was removed.
json encode_glyphs(const Glyphs& glyphs, const Glyphs& configured) {
    json changes = json::object();
    for (const auto& [name, bitmap] : configured) {
        if (!glyphs.contains(name))
            changes[name] = nullptr;
    }
    for (const auto& [name, bitmap] : glyphs) {
        const auto original = configured.find(name);
        if (original == configured.end() || original->second != bitmap)
            changes[name] = bitmap;
    }
    return changes;
}

} // namespace

Moment Moment::now() {
    sd_id128_t id{};
    std::array<char, SD_ID128_STRING_MAX> boot{};
    if (sd_id128_get_boot(&id) >= 0)
        sd_id128_to_string(id, boot.data());
    const auto calendar = std::chrono::system_clock::now().time_since_epoch();
    return {steady_now(), std::chrono::duration_cast<std::chrono::milliseconds>(calendar),
            boot.data()};
}

std::string encode_state(const Scene& scene, const Glyphs& configured, const Moment& now) {
    const Controls controls = scene.controls();
    json state{
        {"format", state_format},
        {"saved",
         {{"boot", now.boot},
          {"steady", in_seconds(now.steady.time_since_epoch())},
          {"calendar", in_seconds(now.calendar)}}},
        {"size", fmt::format("{}x{}", scene.geometry().columns, scene.geometry().rows)},
        {"greeting", scene.greeting() != nullptr},
        {"display", controls.display},
        {"cursor",
         {controls.cursor.style, controls.cursor.position.row, controls.cursor.position.column}}};
    encode_light(scene, now.steady, state);
    // It is beside what was configured, so that an edit there takes effect.
    if (const auto contrast = scene.chosen_contrast())
        state["contrast"] = {*contrast, scene.defaults().contrast.value_or(-1)};
    state["glyphs"] = encode_glyphs(scene.glyphs(), configured);
    state["layers"] = encode_layers(scene, now.steady);
    state["notifications"] = encode_notifications(scene, now.steady);
    if (!scene.values().all().empty())
        state["values"] = encode_values(scene, now.steady);
    return state.dump() + '\n';
}

} // namespace hd44780
