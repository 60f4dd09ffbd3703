// The commands that report on the daemon.

#include "base/strings.h"
#include "base/utf8.h"
#include "lcdctl/commands.h"
#include "lcdctl/dot_art.h"

#include <set>

namespace hd44780::client {
namespace {

void print_item(std::string_view label, std::string_view value) {
    fmt::print("{:>13}: {}\n", label, printable(value));
}

std::string describe_light(const nlohmann::json& status) {
    std::string text = fmt::format("{}%", status.at("backlight").get<int>());
    if (status.at("light").at("switches") == false)
        text += " (but the daemon has no backlight that it can switch)";
    if (status.at("light").at("colors") == true)
        text += ", " + status.at("color").get<std::string>();
    const std::string reason = status.value("backlight_reason", "level");
    if (reason == "temporary")
        text += ", until its ttl ends";
    else if (reason == "page")
        text += ", set by a layer";
    else if (reason == "screen")
        text += ", set by a menu or an LCDproc client";
    else if (reason == "alarm")
        text += ", set by a notification";
    else if (reason != "level")
        text += ", because of the " + reason;
    return text;
}

void print_status(const nlohmann::json& status) {
    const auto text = [&](const char* key) { return status.at(key).get<std::string>(); };
    const auto number = [&](const char* key) { return status.at(key).get<std::int64_t>(); };
    print_item("State", text("reason").empty() ? text("state") : "fault: " + text("reason"));
    print_item("Module",
               fmt::format("{}x{}, ROM {}", number("columns"), number("rows"), text("rom")));
    if (!text("hardware").empty())
        print_item("Hardware", text("hardware"));
    if (status.at("simulated") == true && !text("config").empty())
        print_item("Note",
                   "this is the simulator; for a real display, run sudo lcdctl setup or edit " +
                       text("config"));
    print_item("Repairs", std::to_string(number("repairs")));
    if (!text("save_error").empty())
        print_item("Not saved", text("save_error"));
    print_item("Backlight", describe_light(status));
    if (status.contains("contrast"))
        print_item("Contrast", fmt::format("{}%", number("contrast")));
    if (!text("keys_error").empty())
        print_item("Keys", text("keys_error"));
    print_item("Layers", std::to_string(number("layers")));
    print_item("Glyphs",
               fmt::format("{} defined; the screen needs {} custom characters, and has room for {}",
                           number("glyphs"), number("glyphs_wanted"), number("glyph_slots")));
    if (number("substituted_cells") > 0)
        print_item("Substituted",
                   fmt::format("{} cells show a plain stand-in: a similar character, or ?",
                               number("substituted_cells")));
    if (!text("config").empty())
        print_item("Configuration", text("config"));
    print_item("Version", text("version"));
}

std::string layer_remarks(const nlohmann::json& layer) {
    std::string remarks;
    for (const char* property : {"visible", "opaque", "held"}) {
        if (layer.at(property) == true)
            remarks += fmt::format(", {}", property);
    }
    if (const double seconds = layer.at("rotate"); seconds > 0)
        remarks += fmt::format(", rotates as a page for {:g} s", seconds);
    if (layer.contains("backlight"))
        remarks += fmt::format(", backlight {}%", layer.at("backlight").get<int>());
    if (layer.value("keep", false) && layer.at("ttl") > 0)
        remarks +=
            fmt::format(", cleared {:g} s after the last write", layer.at("ttl").get<double>());
    else if (layer.at("ttl") > 0)
        remarks += fmt::format(", expires in {:.0f} s", layer.at("expires_in").get<double>());
    return remarks.empty() ? "" : remarks.substr(1);
}

void print_layers(const nlohmann::json& reply) {
    fmt::print("{:<20} PRIORITY FIELDS\n", "LAYER");
    for (const auto& layer : reply.at("layers"))
        fmt::print("{:<20} {:>8} {:>6}{}\n", printable(layer.at("name").get<std::string>()),
                   layer.at("priority").get<int>(), layer.at("fields").get<int>(),
                   layer_remarks(layer));
    if (const int count = reply.at("notifications"); count > 0)
        fmt::print("A notification covers the layers ({} in the queue).\n", count);
}

void print_glyphs(const nlohmann::json& reply) {
    for (const bool builtin : {true, false}) {
        std::vector<LabelledArt> items;
        for (const auto& glyph : reply.at("glyphs")) {
            if (glyph.at("builtin") == builtin)
                items.push_back({glyph.at("name"), {glyph.at("dots").get<Bitmap>()}});
        }
        if (!items.empty())
            fmt::print("{}:\n\n{}", builtin ? "Built in" : "Defined", draw_art(items));
    }
}

/// In its largest unit, rounded down.
std::string rough_time(double seconds) {
    constexpr auto units =
        std::to_array<std::pair<int, const char*>>({{86'400, "d"}, {3600, "h"}, {60, "min"}});
    const auto whole = static_cast<std::int64_t>(seconds);
    for (const auto& [length, unit] : units) {
        if (whole >= 2L * length)
            return fmt::format("{} {}", whole / length, unit);
    }
    return fmt::format("{} s", whole);
}

std::string expiry_of(const nlohmann::json& value) {
    if (value.at("expired") == true)
        return "expired";
    if (value.contains("expires_in"))
        return "in " + rough_time(value.at("expires_in"));
    return "never";
}

/// The start of a text, on one line.
std::string excerpt_of(const std::string& text) {
    constexpr std::size_t longest = 40;
    const std::u32string characters = decode_utf8(text);
    std::string excerpt;
    for (const char32_t character : characters.substr(0, longest))
        excerpt += character == U'\n' ? R"(\n)" : printable(encode_utf8({&character, 1}));
    return characters.size() > longest ? excerpt + "..." : excerpt;
}

void print_values(const nlohmann::json& reply) {
    if (reply.at("values").empty())
        return fmt::print("No value is set. Set one with lcdctl set NAME TEXT.\n");
    const auto print_row = [](const auto&... cells) {
        fmt::print("{}\n", trim(fmt::format("{:<16} {:>7}  {:<10}  {}", cells...)));
    };
    print_row("NAME", "AGE", "EXPIRES", "TEXT");
    for (const auto& value : reply.at("values"))
        print_row(printable(value.at("name").get<std::string>()), rough_time(value.at("age")),
                  expiry_of(value), excerpt_of(value.at("text")));
}

void print_remarks(const nlohmann::json& reply) {
    std::set<std::string> told; // The fields of one row often have the same remark.
    for (const auto& remark : reply.at("remarks")) {
        if (const std::string text = remark.at("text"); told.insert(text).second)
            fmt::print("{}\n", printable(text));
    }
    if (reply.at("remarks").empty())
        fmt::print("All text is shown as it was written, or will be when its page comes up.\n");
}

void report(const Invocation& invocation, void (*print)(const nlohmann::json&)) {
    const auto reply = Link(invocation.target).ask(format_request(invocation.for_daemon()));
    if (invocation.flag("json"))
        fmt::print("{}\n", reply.dump());
    else
        print(reply);
}

} // namespace

void show_status(const Invocation& invocation) {
    report(invocation, print_status);
}

void list_layers(const Invocation& invocation) {
    report(invocation, print_layers);
}

void list_remarks(const Invocation& invocation) {
    report(invocation, print_remarks);
}

void list_glyphs(const Invocation& invocation) {
    report(invocation, print_glyphs);
}

void list_values(const Invocation& invocation) {
    report(invocation, print_values);
}

} // namespace hd44780::client
