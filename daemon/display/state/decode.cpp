#include "display/state/format.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/strings.h"
#include "base/utf8.h"
#include "content/text/frame.h"
#include "display/state/fields.h"
#include "display/state/light.h"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace hd44780 {
namespace {

using nlohmann::json;
using namespace state_fields;

/// An enumerator is saved as its number.
template <typename Enum>
Enum enumerator_up_to(const json& value, Enum last) {
    return static_cast<Enum>(integer_in(value, 0, static_cast<int>(last)));
}

int decode_priority(const json& value) {
    constexpr int highest = 1'000'000;
    return integer_in(value, -highest, highest);
}

std::string decode_text(const json& object) {
    std::string text = object.value("text", "");
    for (const char32_t byte : decode_utf8(object.value("bytes", "")))
        text += static_cast<char>(byte);
    require(text.size() <= limits::line_bytes, "a text's length");
    return text;
}

Prose decode_prose(const json& object) {
    return {.text = decode_text(object),
            .align = enumerator_up_to(object.at("align"), Align::right),
            .literal = object.at("literal").get<bool>()};
}

Content decode_content(const json& field) {
    const auto kind = field.at("kind").get<std::string>();
    if (kind == "prose")
        return decode_prose(field);
    if (kind == "bar")
        return Bar{number_in(field.at("fraction"), 0, 1), field.value("track", false)};
    if (kind == "big")
        return BigText{.text = decode_text(field),
                       .align = enumerator_up_to(field.value("align", json(0)), Align::right)};
    if (kind == "graph") {
        Graph graph;
        for (const json& fraction : field.at("fractions"))
            graph.fractions.push_back(number_in(fraction, 0, 1));
        return graph;
    }
    require(kind == "text", "a field's kind");
    const Prose common = decode_prose(field);
    return Text{.text = common.text,
                .align = common.align,
                .literal = common.literal,
                .scroll = enumerator_up_to(field.at("scroll"), Scroll::bounce),
                .speed = number_in(field.at("speed"), 0.1, 50)};
}

Layer::Entry decode_entry(const json& field) {
    const json& numbers = field.at("area");
    Area area{integer_in(numbers.at(0), 0, most_rows - 1),
              integer_in(numbers.at(1), 0, most_columns - 1)};
    area.width = integer_in(numbers.at(2), 1, most_columns - area.column);
    area.height = integer_in(numbers.at(3), 1, most_rows - area.row);
    CellSet cells = cells_of(area);
    if (const std::string kept = field.value("cells", ""); !kept.empty()) {
        require(kept.size() == most_cells && kept.find_first_not_of("01") == kept.npos,
                "a field's cells");
        cells &= CellSet(kept);
    }
    require(cells.any(), "a field's cells");
    return {share({area, decode_content(field)}), cells};
}

/// `then` is when the file was saved.
Layer decode_layer(const json& object, Time then) {
    Layer layer(parse_layer_name(object.at("name").get<std::string>()));
    layer.settings.priority = decode_priority(object.at("priority"));
    layer.settings.opaque = object.at("opaque").get<bool>();
    layer.settings.ttl = duration_of(object.at("ttl"));
    layer.settings.rotate = duration_of(object.at("rotate"));
    require(layer.settings.rotate <= std::chrono::days(367), "a page's turn");
    layer.settings.keep = object.value("keep", false);
    if (object.contains("backlight"))
        layer.settings.backlight = integer_in(object.at("backlight"), 0, 100);
    layer.settings.colour = colour_of(object, "color");
    layer.written = then - age_of(object);
    for (const json& field : object.at("fields"))
        layer.restore(decode_entry(field));
    layer.emptied = layer.entries().empty() && object.value("emptied", false);
    return layer;
}

void decode_glyphs(const json& glyphs, Scene& scene) {
    for (const auto& item : glyphs.items()) {
        if (item.value().is_null() && scene.glyphs().contains(item.key()))
            scene.remove_glyph(item.key());
    }
    for (const auto& item : glyphs.items()) {
        if (item.value().is_null())
            continue;
        Bitmap bitmap{};
        for (std::size_t row = 0; row < bitmap.size(); ++row)
            bitmap[row] = static_cast<std::uint8_t>(integer_in(item.value().at(row), 0, solid_row));
        scene.define_glyph(parse_glyph_name(item.key()), bitmap);
    }
}

/// It is a pair of what a client set and what was configured then, and holds until that is edited.
void decode_contrast(const json& state, Scene& scene) {
    const Defaults& defaults = scene.defaults();
    if (state.contains("contrast") && defaults.contrast &&
        state.at("contrast").at(1) == *defaults.contrast)
        scene.set_contrast(integer_in(state.at("contrast").at(0), 0, 100));
}

void decode_notifications(const json& queue, Scene& scene, Time then, Time now) {
    for (const json& entry : queue) {
        Notification notification;
        notification.name = entry.at("name").get<std::string>();
        notification.prose = decode_prose(entry);
        notification.flash = entry.at("flash").get<bool>();
        notification.blink = entry.value("blink", false);
        notification.priority = decode_priority(entry.value("priority", json(0)));
        notification.colour = colour_of(entry, "color");
        notification.prose.hurried = entry.value("hurried", true);
        notification.prose.within = duration_of(entry.at("ttl"));
        const Time since = entry.value("waits", false) ? now : then - age_of(entry);
        scene.notify(std::move(notification), since);
    }
}

void decode_values(const json& values, Scene& scene, Time then) {
    constexpr double highest_serial = 9e15; // A double holds every whole number up to here.
    require(values.size() <= limits::values, "the number of values");
    for (const json& entry : values) {
        PushedValue value{
            .name = parse_value_name(entry.at("name").get<std::string>()),
            .text = entry.at("text").get<std::string>(),
            .set_at = then - age_of(entry),
            .ttl = duration_of(entry.at("ttl")),
            .serial = static_cast<std::int64_t>(number_in(entry.at("serial"), 0, highest_serial))};
        require(value.text.size() <= limits::value_bytes, "a value's length");
        scene.restore_value(std::move(value));
    }
}

void decode_cursor(const json& cursor, Scene& scene) {
    const Position position{.row = integer_in(cursor.at(1), 0, most_rows),
                            .column = integer_in(cursor.at(2), 0, most_columns)};
    scene.set_cursor(enumerator_up_to(cursor.at(0), CursorStyle::block), position);
}

Duration time_since(const json& saved, const Moment& now) {
    const bool same_boot = !now.boot.empty() && saved.at("boot") == now.boot;
    double seconds = 0;
    if (same_boot)
        seconds = in_seconds(now.steady.time_since_epoch()) - saved.at("steady").get<double>();
    else
        seconds = in_seconds(now.calendar) - saved.at("calendar").get<double>();
    return from_seconds(std::clamp(seconds, 0.0, ten_years));
}

void decode_scene(const json& state, Scene& scene, const Moment& now) {
    const int format = integer_in(state.at("format"), 1, 1'000'000);
    if (format > state_format)
        throw Error(ErrorCode::invalid,
                    "its format, {}, is from a newer hd44780d; this one reads {}", format,
                    state_format);
    const Time then = now.steady - time_since(state.at("saved"), now);
    const Geometry configured = scene.geometry();
    scene.resize(Geometry::parse(state.at("size").get<std::string>()));
    if (!state.at("greeting").get<bool>())
        scene.clear_all(std::nullopt, now.steady);
    decode_glyphs(state.at("glyphs"), scene);
    for (const json& layer : state.at("layers"))
        scene.set_layer(decode_layer(layer, then), now.steady);
    decode_notifications(state.at("notifications"), scene, then, now.steady);
    if (state.contains("values"))
        decode_values(state.at("values"), scene, then);
    decode_cursor(state.at("cursor"), scene);
    scene.set_display(state.at("display").get<bool>());
    scene.light() = decode_light(state, scene.defaults().light, then);
    decode_contrast(state, scene);
    scene.resize(configured);
    scene.advance(now.steady);
}

} // namespace

Scene decode_state(std::string_view content, Scene fresh, const Moment& now) {
    try {
        decode_scene(json::parse(content), fresh, now);
    } catch (const json::exception& error) {
        throw Error(ErrorCode::invalid, "it is damaged: {}",
                    printable(std::string_view(error.what()).substr(0, 200)));
    }
    return fresh;
}

} // namespace hd44780
