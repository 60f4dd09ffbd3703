// The commands that report on the daemon.

#include "base/strings.h"
#include "commands.h"

namespace hd44780::client {
namespace {

void print_item(std::string_view label, std::string_view value) {
    fmt::print("{:>13}: {}\n", label, printable(value));
}

void print_status(const nlohmann::json& status) {
    const auto text = [&](const char* key) { return status.at(key).get<std::string>(); };
    const auto number = [&](const char* key) { return status.at(key).get<std::int64_t>(); };
    print_item("State", text("reason").empty() ? text("state") : "fault: " + text("reason"));
    print_item("Module", fmt::format("{}x{}", number("columns"), number("rows")));
    if (!text("hardware").empty())
        print_item("Hardware", text("hardware"));
    if (status.at("simulated") == true && !text("config").empty())
        print_item("Note", "no pin is touched; to drive a real module, edit " + text("config"));
    print_item("Backlight", fmt::format("{}%", number("backlight")));
    print_item("Glyphs",
               fmt::format("{} defined; the screen wants {}, and has room for {}", number("glyphs"),
                           number("glyphs_wanted"), number("glyph_slots")));
    if (number("substituted_cells") > 0)
        print_item("Substituted", fmt::format("{} cells show a plain stand-in for their glyph",
                                              number("substituted_cells")));
    if (!text("config").empty())
        print_item("Configuration", text("config"));
    print_item("Version", text("version"));
}

} // namespace

void show_status(const Invocation& invocation) {
    const auto status = Link(invocation.target).ask("status");
    if (invocation.flag("json"))
        fmt::print("{}\n", status.dump());
    else
        print_status(status);
}

} // namespace hd44780::client
