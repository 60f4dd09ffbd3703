#include "display/operations/changes.h"

#include "base/limits.h"
#include "base/strings.h"
#include "base/utf8.h"
#include "base/values.h"
#include "content/scene/overlay.h"
#include "content/text/unicode.h"
#include "display/operations/backlight.h"

#include <algorithm>
#include <array>

namespace hd44780 {
namespace {

Operation put(const Reader& in, const Area& area, Content content) {
    return [layer = in.layer(), area, content = std::move(content)](Scene& scene, Time now) {
        scene.put(layer, area, content, now);
    };
}

Operation write_text(const Reader& in) {
    const Area area = in.area();
    Text text{text_of(in.request), in.align(), in.request.is_on("literal")};
    text.scroll = in.request.choice_as<Scroll>("scroll").value_or(Scroll::off);
    text.speed = in.request.number("speed").value_or(text.speed);
    return put(in, area, std::move(text));
}

Prose read_prose(const Reader& in) {
    return {text_of(in.request), in.align(), in.request.is_on("literal")};
}

Operation print_prose(const Reader& in) {
    return put(in, {0, 0, in.geometry.columns, in.geometry.rows}, read_prose(in));
}

Operation update_notification(const Reader& in) {
    if (!in.request.option("layer"))
        throw Error(ErrorCode::invalid,
                    "update needs layer: that option names the notification to change");
    for (const auto& [name, value] : in.request.options) {
        if (name != "update" && name != "layer" && name != "literal" && name != "escapes" &&
            name != "ttl")
            throw Error(ErrorCode::invalid, "update changes only the text, so it takes no {}",
                        name);
    }
    const std::optional<bool> literal = in.request.on_off("literal");
    const std::optional<Duration> ttl = in.request.duration("ttl");
    return [name = in.layer(), text = text_of(in.request), literal, ttl](Scene& scene, Time now) {
        std::optional<Time> ends_by;
        if (ttl)
            ends_by = *ttl == 0s ? Time::max() : now + *ttl;
        scene.update_notification(name, text, literal, ends_by);
    };
}

Operation notify(const Reader& in) {
    if (in.request.is_on("update"))
        return update_notification(in);
    Notification notification;
    if (in.request.option("layer"))
        notification.name = in.layer();
    notification.prose = read_prose(in);
    notification.flash = in.request.is_on("flash");
    notification.blink = in.request.is_on("blink");
    notification.priority = in.request.integer("priority").value_or(0);
    notification.colour = in.colour();
    notification.holder = asks_to_hold(in.request) ? in.holder : nobody;
    notification.prose.hurried = in.request.option("ttl").has_value();
    notification.prose.within = in.request.duration("ttl").value_or(5s);
    if (notification.prose.within == 0s)
        throw Error(ErrorCode::invalid,
                    "a notification's ttl cannot be 0; for a message that stays, use a layer");
    return [notification](Scene& scene, Time now) { scene.notify(notification, now); };
}

void check_range(double min, double max) {
    if (max <= min)
        throw Error(ErrorCode::invalid, "max must be above min, but max is {:g} and min is {:g}",
                    max, min);
}

/// A percentage; or with the options min and max, any value, which is then kept within those.
double read_fraction(const Request& request, std::string_view word) {
    const std::optional<double> min = request.number("min");
    const std::optional<double> max = request.number("max");
    if (!min && !max)
        return parse_number("percent", without_percent_sign(word), 0, 100) / 100;
    const double low = min.value_or(0);
    const double high = max.value_or(100);
    check_range(low, high);
    const std::vector<double> values = parse_readings("the value", {word});
    if (values.size() != 1)
        throw Error(ErrorCode::invalid, "a bar shows one value, not {}", quote(word));
    return (std::clamp(values.front(), low, high) - low) / (high - low);
}

Bar read_bar(const Request& request, std::string_view word) {
    return {.fraction = read_fraction(request, word), .track = request.is_on("track")};
}

Operation draw_bar(const Reader& in) {
    const Area area = in.area();
    return put(in, area, read_bar(in.request, in.argument(1)));
}

Operation show_overlay(const Reader& in) {
    Prose prose = read_prose(in);
    prose.within = in.request.duration("ttl").value_or(2s);
    if (prose.within == 0s)
        throw Error(ErrorCode::invalid,
                    "an overlay's ttl cannot be 0; for a message that stays, use a layer");
    std::optional<Bar> bar;
    if (const auto value = in.request.option("bar"))
        bar = read_bar(in.request, *value);
    return [prose, bar](Scene& scene, Time now) {
        scene.set_layer(make_overlay(prose, bar, scene.geometry(), now), now);
    };
}

Operation draw_graph(const Reader& in) {
    const Area area = in.area();
    const auto& words = in.request.arguments;
    const std::vector<double> values = parse_readings("a value", {words.begin() + 1, words.end()});
    const auto shown = std::min<std::ptrdiff_t>(area.width, std::ssize(values));
    Graph graph{{values.end() - shown, values.end()}};

    const auto extremes = std::ranges::minmax(graph.fractions);
    const auto min = in.request.number("min");
    const auto max = in.request.number("max");
    const double low = min.value_or(std::min(0.0, extremes.min));
    const double high = max.value_or(extremes.max);
    if (max)
        check_range(low, high);
    for (double& value : graph.fractions)
        value = high > low ? (std::clamp(value, low, high) - low) / (high - low) : 0;
    return put(in, area, std::move(graph));
}

Operation draw_big(const Reader& in) {
    const Area area = in.area(2);
    const std::string text = text_of(in.request);
    if (!is_fit_for_big_digits(text))
        throw Error(
            ErrorCode::invalid,
            "big text can have only digits, : . , + - and spaces, and a unit beside them, not {}",
            quote(trim(text)));
    return put(in, area, BigText{text, in.align()});
}

Operation clear(const Reader& in) {
    std::optional<int> row;
    if (!in.request.arguments.empty())
        row = in.row_argument(0);
    if (!in.request.is_on("all"))
        return [layer = in.layer(), row](Scene& scene, Time now) { scene.clear(layer, row, now); };
    if (in.request.option("layer"))
        throw Error(ErrorCode::invalid,
                    "clear takes either the option layer or the option all, not both");
    return [row](Scene& scene, Time now) { scene.clear_all(row, now); };
}

Operation reset(const Reader& /*in*/) {
    return [](Scene& scene, Time) { scene.reset(); };
}

Operation configure_layer(const Reader& in) {
    const std::string name = parse_layer_name(in.argument(0));
    const std::optional<int> priority = in.request.integer("priority");
    const std::optional<bool> opaque = in.request.on_off("opaque");
    const std::optional<bool> held = in.request.on_off("held");
    const std::optional<Duration> ttl = in.request.duration("ttl");
    const std::optional<Duration> rotate = in.request.duration("rotate");
    const std::optional<bool> keep = in.request.on_off("keep");
    const bool has_backlight = in.request.option("backlight").has_value();
    const auto backlight = parse_layer_level(in.request.option("backlight").value_or("none"));
    const bool has_colour = in.request.colour().has_value();
    std::optional<Colour> colour;
    if (lowercase(in.request.colour().value_or("")) != "none")
        colour = in.colour();
    return [=, holder = in.holder](Scene& scene, Time now) {
        const Layer* layer = scene.layers().find(name);
        LayerSettings settings = layer != nullptr ? layer->settings : LayerSettings{};
        settings.priority = priority.value_or(settings.priority);
        settings.opaque = opaque.value_or(settings.opaque);
        settings.ttl = ttl.value_or(settings.ttl);
        settings.rotate = rotate.value_or(settings.rotate);
        settings.keep = keep.value_or(settings.keep);
        if (has_backlight)
            settings.backlight = backlight;
        if (has_colour)
            settings.colour = colour;
        if (held)
            settings.holder = *held ? holder : nobody;
        scene.configure_layer(name, settings, now);
    };
}

Operation remove_layer(const Reader& in) {
    const std::string name = parse_layer_name(in.argument(0));
    return [name](Scene& scene, Time now) { scene.remove_layer(name, now); };
}

Operation define_glyph(const Reader& in) {
    const auto& words = in.request.arguments;
    const std::string name = parse_glyph_name(words[0]);
    const Bitmap bitmap = parse_bitmap({words.begin() + 1, words.end()});
    return [name, bitmap](Scene& scene, Time) { scene.define_glyph(name, bitmap); };
}

Operation remove_glyph(const Reader& in) {
    const std::string name = parse_glyph_name(in.argument(0));
    return [name](Scene& scene, Time) { scene.remove_glyph(name); };
}

Operation set_value(const Reader& in) {
    // Serials follow the calendar, so that a daemon with no state file repeats none of the last's.
    const auto calendar = std::chrono::system_clock::now().time_since_epoch();
    const PushedValue value{.name = parse_value_name(in.argument(0)),
                            .text = encode_utf8(decode_utf8(text_of(in.request))),
                            .ttl = in.request.duration("ttl").value_or(0s),
                            .serial = calendar / 1us};
    if (value.text.size() > limits::value_bytes)
        throw Error(ErrorCode::limit, "the value {} is longer than the limit of {} KiB",
                    quote(value.name), limits::value_bytes / 1024);
    return [value](Scene& scene, Time now) {
        PushedValue fresh = value;
        fresh.set_at = now;
        scene.set_value(std::move(fresh));
    };
}

Operation remove_value(const Reader& in) {
    const std::string name = parse_value_name(in.argument(0));
    return [name](Scene& scene, Time) { scene.remove_value(name); };
}

Operation set_contrast(const Reader& in) {
    const int percent = parse_integer("contrast", without_percent_sign(in.argument(0)), 0, 100);
    return [percent](Scene& scene, Time) { scene.set_contrast(percent); };
}

Operation set_cursor(const Reader& in) {
    const auto& styles = in.request.verb->argument_at(0).value.choices;
    const auto style = static_cast<CursorStyle>(parse_choice("cursor", in.argument(0), styles));
    std::optional<Position> position;
    if (in.request.arguments.size() == 2)
        throw Error(ErrorCode::syntax, "cursor takes both ROW and COLUMN, or neither");
    if (in.request.arguments.size() == 3)
        position = Position{in.row_argument(1), in.column_argument(2)};
    if (!in.request.option("layer"))
        return [style, position](Scene& scene, Time) { scene.set_cursor(style, position); };
    return [layer = in.layer(), style, position](Scene& scene, Time now) {
        scene.set_cursor_of(layer, style, position, now);
    };
}

Operation set_display(const Reader& in) {
    const bool on = parse_switch("display", in.argument(0));
    return [on](Scene& scene, Time) { scene.set_display(on); };
}

constexpr auto change_handlers = std::to_array<Handler<Operation (*)(const Reader&)>>({
    {"write", write_text},
    {"print", print_prose},
    {"notify", notify},
    {"overlay", show_overlay},
    {"bar", draw_bar},
    {"graph", draw_graph},
    {"big", draw_big},
    {"clear", clear},
    {"reset", reset},
    {"layer", configure_layer},
    {"remove-layer", remove_layer},
    {"glyph", define_glyph},
    {"remove-glyph", remove_glyph},
    {"set", set_value},
    {"remove-value", remove_value},
    {"backlight", set_backlight},
    {"night", set_night},
    {"contrast", set_contrast},
    {"cursor", set_cursor},
    {"display", set_display},
});

} // namespace

Operation prepare_change(const Request& request, const Geometry& geometry, Holder holder) {
    return handler_of(*request.verb, change_handlers)({request, geometry, holder});
}

bool asks_to_hold(const Request& request) {
    return request.is_on("held");
}

} // namespace hd44780
