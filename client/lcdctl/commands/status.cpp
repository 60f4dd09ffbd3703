// The commands that report on the daemon.

#include "base/strings.h"
#include "lcdctl/commands.h"
#include "lcdctl/dot_art.h"

namespace hd44780::client {
namespace {

void print_item(std::string_view label, std::string_view value) {
    fmt::print("{:>13}: {}\n", label, printable(value));
}

std::string describe_light(const nlohmann::json& status) {
    std::string text = fmt::format("{}%", status.at("backlight").get<int>());
    if (status.at("light").at("colors") == true)
        text += ", " + status.at("color").get<std::string>();
    const std::string reason = status.value("backlight_reason", "level");
    if (reason == "temporary")
        text += ", for a while";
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
        print_item("Note", "no pin is touched; to drive a real module, edit " + text("config"));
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
               fmt::format("{} defined; the screen wants {}, and has room for {}", number("glyphs"),
                           number("glyphs_wanted"), number("glyph_slots")));
    if (number("substituted_cells") > 0)
        print_item("Substituted", fmt::format("{} cells show a plain stand-in, or ?",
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
    if (const double turn = layer.at("rotate"); turn > 0)
        remarks += fmt::format(", a page of {:g} s", turn);
    if (layer.contains("backlight"))
        remarks += fmt::format(", backlight {}%", layer.at("backlight").get<int>());
    if (layer.value("keep", false) && layer.at("ttl") > 0)
        remarks += fmt::format(", emptied {:g} s after a write", layer.at("ttl").get<double>());
    else if (layer.at("ttl") > 0)
        remarks += fmt::format(", ends in {:.0f} s", layer.at("expires_in").get<double>());
    return remarks.empty() ? "" : remarks.substr(1);
}

void print_layers(const nlohmann::json& reply) {
    fmt::print("{:<20} PRIORITY FIELDS\n", "LAYER");
    for (const auto& layer : reply.at("layers"))
        fmt::print("{:<20} {:>8} {:>6}{}\n", printable(layer.at("name").get<std::string>()),
                   layer.at("priority").get<int>(), layer.at("fields").get<int>(),
                   layer_remarks(layer));
    if (const int count = reply.at("notifications"); count > 0)
        fmt::print("Covered by a notification ({} in the queue).\n", count);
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

void print_remarks(const nlohmann::json& reply) {
    for (const auto& remark : reply.at("remarks"))
        fmt::print("{}\n", printable(remark.at("text").get<std::string>()));
    if (reply.at("remarks").empty())
        fmt::print("Everything that is written shows, or will in its turn.\n");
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

} // namespace hd44780::client
