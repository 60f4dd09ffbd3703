#include "display/operations/changes.h"

#include "base/strings.h"
#include "content/text/unicode.h"
#include "display/operations/reader.h"

#include <algorithm>
#include <map>

namespace hd44780 {
namespace {

Operation put(const Reader& in, const Area& area, Content content) {
    return [layer = in.layer(), area, content = std::move(content)](Scene& scene, Time now) {
        scene.put(layer, area, content, now);
    };
}

Operation write_text(const Reader& in) {
    const Area area = in.area();
    Text text{text_of(in.request), in.align(), in.is_on("literal")};
    text.scroll = static_cast<Scroll>(
        parse_choice("scroll", in.option("scroll", "off"), {"off", "loop", "bounce"}));
    text.speed = in.given("speed", parse_number, 0.1, 50.0).value_or(text.speed);
    return put(in, area, std::move(text));
}

Prose read_prose(const Reader& in) {
    return {text_of(in.request), in.align(), in.is_on("literal")};
}

Operation print_prose(const Reader& in) {
    return put(in, {0, 0, in.geometry.columns, in.geometry.rows}, read_prose(in));
}

Operation notify(const Reader& in) {
    Notification notification{
        in.request.option("layer") ? in.layer() : "", read_prose(in), in.is_on("flash"),
        in.given("priority", parse_integer, -1'000'000, 1'000'000).value_or(0)};
    notification.colour = in.colour();
    notification.prose.hurried = in.request.option("ttl").has_value();
    notification.prose.within = in.given("ttl", parse_duration).value_or(5s);
    if (notification.prose.within == 0s)
        throw Error(ErrorCode::invalid,
                    "a notification's ttl cannot be 0; for a message that stays, use a layer");
    return [notification](Scene& scene, Time now) { scene.notify(notification, now); };
}

std::string_view without_percent_sign(std::string_view word) {
    return word.substr(0, word.size() - (word.ends_with('%') ? 1 : 0));
}

Operation draw_bar(const Reader& in) {
    const Area area = in.area();
    return put(in, area,
               Bar{parse_number("percent", without_percent_sign(in.argument(1)), 0, 100) / 100});
}

Operation draw_graph(const Reader& in) {
    constexpr double huge = huge_reading;
    const Area area = in.area();
    const auto& words = in.request.arguments;
    const std::vector<double> values = parse_readings("a value", {words.begin() + 1, words.end()});
    Graph graph{
        {values.end() - std::min<std::ptrdiff_t>(area.width, std::ssize(values)), values.end()}};

    const auto extremes = std::ranges::minmax(graph.fractions);
    const auto min = in.given("min", parse_number, -huge, huge);
    const auto max = in.given("max", parse_number, -huge, huge);
    const double low = min.value_or(std::min(0.0, extremes.min));
    const double high = max.value_or(extremes.max);
    if (max && high <= low)
        throw Error(ErrorCode::invalid, "max must be above min, which is {:g}", low);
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
    const auto row = in.request.arguments.empty() ? std::nullopt : std::optional(in.row(0));
    if (!in.is_on("all"))
        return [layer = in.layer(), row](Scene& scene, Time now) { scene.clear(layer, row, now); };
    if (in.request.option("layer"))
        throw Error(ErrorCode::invalid, "clear takes either layer or all, not both");
    return [row](Scene& scene, Time now) { scene.clear_all(row, now); };
}

Operation reset(const Reader& /*in*/) {
    return [](Scene& scene, Time) { scene.reset(); };
}

Operation configure_layer(const Reader& in) {
    return [name = parse_layer_name(in.argument(0)), holder = in.holder,
            priority = in.given("priority", parse_integer, -1'000'000, 1'000'000),
            opaque = in.given("opaque", parse_switch), held = in.given("held", parse_switch),
            ttl = in.given("ttl", parse_duration),
            rotate = in.given("rotate", parse_duration)](Scene& scene, Time now) {
        const Layer* layer = scene.layers().find(name);
        LayerSettings settings = layer != nullptr ? layer->settings : LayerSettings{};
        settings.priority = priority.value_or(settings.priority);
        settings.opaque = opaque.value_or(settings.opaque);
        settings.ttl = ttl.value_or(settings.ttl);
        settings.rotate = rotate.value_or(settings.rotate);
        if (held)
            settings.holder = *held ? holder : nobody;
        scene.configure_layer(name, settings, now);
    };
}

Operation remove_layer(const Reader& in) {
    return [name = parse_layer_name(in.argument(0))](Scene& scene, Time now) {
        scene.remove_layer(name, now);
    };
}

Operation define_glyph(const Reader& in) {
    const auto& words = in.request.arguments;
    return [name = parse_glyph_name(words[0]),
            bitmap = parse_bitmap({words.begin() + 1, words.end()})](Scene& scene, Time) {
        scene.define_glyph(name, bitmap);
    };
}

Operation remove_glyph(const Reader& in) {
    return
        [name = parse_glyph_name(in.argument(0))](Scene& scene, Time) { scene.remove_glyph(name); };
}

std::optional<int> parse_backlight(std::string_view word) {
    if (word == "toggle")
        return std::nullopt;
    if (word == "on" || word == "off")
        return word == "on" ? 100 : 0;
    try {
        return parse_integer("backlight", without_percent_sign(word), 0, 100);
    } catch (const Error&) {
        throw Error(ErrorCode::invalid,
                    "backlight must be on, off, toggle or a whole percentage from 0 to 100, not {}",
                    quote(word));
    }
}

Operation set_backlight(const Reader& in) {
    const Duration ttl = in.given("ttl", parse_duration).value_or(0s);
    const std::string then = lowercase(in.option("then", "toggle"));
    if (in.request.option("then") && ttl == 0s)
        throw Error(ErrorCode::invalid, "then needs a ttl, after which it applies");
    const auto colour = in.colour();
    const bool has_level = !colour || (!in.request.arguments.empty() && !in.argument(0).empty());
    const auto percent = has_level ? parse_backlight(lowercase(in.argument(0))) : std::nullopt;
    const bool goes_back = then == "previous";
    const auto later = goes_back ? std::nullopt : parse_backlight(then);
    return [=](Scene& scene, Time now) {
        if (colour)
            scene.require_colours();
        // A motion sensor asks again and again, and must still get back to the light before.
        const BacklightState before = scene.backlight();
        const Colour colour_before = before.then_colour.value_or(scene.colour());
        scene.set_backlight(has_level ? percent : before.lit_percent,
                            ttl > 0s ? std::optional(now + ttl) : std::nullopt,
                            goes_back ? before.then.value_or(before.percent) : later);
        scene.set_colour(colour, goes_back ? std::optional(colour_before) : std::nullopt);
        const BacklightState& after = scene.backlight();
        if (ttl > 0s && after.then.value_or(0) < after.percent)
            scene.set_light_timeout({{after.percent, ttl, after.then.value_or(0)}});
    };
}

Operation set_contrast(const Reader& in) {
    return [percent = parse_integer("contrast", without_percent_sign(in.argument(0)), 0, 100)](
               Scene& scene, Time) { scene.set_contrast(percent); };
}

Operation set_cursor(const Reader& in) {
    const auto style =
        static_cast<CursorStyle>(parse_choice("cursor", in.argument(0), {"off", "line", "block"}));
    std::optional<Position> position;
    if (in.request.arguments.size() == 2)
        throw Error(ErrorCode::syntax, "cursor takes both ROW and COLUMN, or neither");
    if (in.request.arguments.size() == 3)
        position = Position{in.row(1), in.column(in.argument(2))};
    return [style, position](Scene& scene, Time) { scene.set_cursor(style, position); };
}

Operation set_display(const Reader& in) {
    return [on = parse_switch("display", in.argument(0))](Scene& scene, Time) {
        scene.set_display(on);
    };
}

} // namespace

Operation prepare_change(const Request& request, const Geometry& geometry, Holder holder) {
    static const std::map<std::string_view, Operation (*)(const Reader&)> preparers{
        {"write", write_text},      {"print", print_prose},         {"notify", notify},
        {"bar", draw_bar},          {"graph", draw_graph},          {"big", draw_big},
        {"clear", clear},           {"layer", configure_layer},     {"remove-layer", remove_layer},
        {"glyph", define_glyph},    {"remove-glyph", remove_glyph}, {"backlight", set_backlight},
        {"cursor", set_cursor},     {"display", set_display},       {"reset", reset},
        {"contrast", set_contrast},
    };
    return preparers.at(request.verb->name)({request, geometry, holder});
}

bool asks_to_hold(const Request& request) {
    return parse_switch("held", request.option("held").value_or("off"));
}

} // namespace hd44780
