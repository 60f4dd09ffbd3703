#include "dbus/vtable.h"

#include "dbus/display_object.h"

#include <algorithm>

namespace hd44780 {
namespace {

/// Where exceptions become D-Bus errors.
template <typename Action>
int guarded(void* object, sd_bus_error* reply, const Action& action) {
    try {
        action(*static_cast<DisplayObject*>(object));
        return 1;
    } catch (const Error& error) {
        return sd_bus_error_set(reply, bus_error_name(error.code()), error.what());
    } catch (const std::exception& error) {
        return sd_bus_error_set(reply, bus_error_name(ErrorCode::failed), error.what());
    }
}

// NOLINTBEGIN(*-avoid-c-arrays): string literals and sd-bus's own table are C arrays.
template <std::size_t Size>
struct VerbName {
    constexpr VerbName(const char (&name)[Size]) { std::copy_n(name, Size, text); }
    char text[Size]{};
};

/// A method that does what the socket's verb does.
template <VerbName Name>
int verb(sd_bus_message* call, void* object, sd_bus_error* error) {
    return guarded(object, error, [&](DisplayObject& target) {
        const Verb& meant = find_verb(Name.text);
        if (meant.kind == VerbKind::change)
            target.change(call, meant);
        else if (meant.kind == VerbKind::query)
            target.query(call, meant);
        else if (meant.name == "press")
            target.press(call, meant);
        else if (meant.name == "menu" || meant.name == "ask")
            target.ask(call, meant);
        else
            target.reply_later(call, meant);
    });
}

int batch(sd_bus_message* call, void* object, sd_bus_error* error) {
    return guarded(object, error, [&](DisplayObject& target) { target.apply_batch(call); });
}

int property(sd_bus* /*bus*/, const char* /*path*/, const char* /*interface*/, const char* name,
             sd_bus_message* reply, void* object, sd_bus_error* error) {
    return guarded(object, error, [&](DisplayObject& target) {
        const auto append = [&](const char* type, auto value) {
            check_sd(sd_bus_message_append(reply, type, value), "reply on D-Bus");
        };
        Display& display = target.display();
        const std::string_view wanted = name;
        if (wanted == "Rows")
            append("u", display.scene().geometry().rows);
        else if (wanted == "Columns")
            append("u", display.scene().geometry().columns);
        else if (wanted == "Lines")
            append_strings(reply, display.raster().lines);
        else if (wanted == "Backlight")
            append("u", display.raster().image.controls.backlight);
        else if (wanted == "Reason")
            append("s", display.report().health.fault.c_str());
        else
            append("s", std::string(display.state()).c_str());
    });
}

// The bus's policy decides who may call. Without UNPRIVILEGED, sd-bus would admit only root.
#define METHOD(member, in, names, handler)                                                         \
    SD_BUS_METHOD_WITH_NAMES(member, in, names, "", "", handler, SD_BUS_VTABLE_UNPRIVILEGED)
#define QUERY(member, handler)                                                                     \
    SD_BUS_METHOD_WITH_NAMES(member, "a{sv}", "options\0", "a{sv}", "result\0", handler,           \
                             SD_BUS_VTABLE_UNPRIVILEGED)
#define QUESTION(member, in, names, handler)                                                       \
    SD_BUS_METHOD_WITH_NAMES(member, in, names, "a{sv}", "result\0", handler,                      \
                             SD_BUS_VTABLE_UNPRIVILEGED)
#define PROPERTY(member, type)                                                                     \
    SD_BUS_PROPERTY(member, type, property, 0, SD_BUS_VTABLE_PROPERTY_EMITS_CHANGE)

// clang-format off
const sd_bus_vtable members[] = {
    SD_BUS_VTABLE_START(0),
    METHOD("WriteLine",       "us",       "row\0text\0",                   verb<"write">),
    METHOD("Clear",           "",         "",                              verb<"clear">),
    METHOD("DefineGlyph",     "say",      "name\0rows\0",                  verb<"glyph">),
    METHOD("SetBacklight",    "u",        "percent\0",                     verb<"backlight">),
    METHOD("Sync",            "",         "",                              verb<"sync">),

    METHOD("Write",           "usa{sv}",  "row\0text\0options\0",          verb<"write">),
    METHOD("Print",           "sa{sv}",   "text\0options\0",               verb<"print">),
    METHOD("Notify",          "sa{sv}",   "text\0options\0",               verb<"notify">),
    METHOD("Bar",             "uda{sv}",  "row\0percent\0options\0",       verb<"bar">),
    METHOD("Graph",           "uada{sv}", "row\0values\0options\0",        verb<"graph">),
    METHOD("Big",             "usa{sv}",  "row\0text\0options\0",          verb<"big">),
    METHOD("SetLayer",        "sa{sv}",   "name\0options\0",               verb<"layer">),
    METHOD("RemoveLayer",     "sa{sv}",   "name\0options\0",               verb<"remove-layer">),
    METHOD("ClearLayer",      "ua{sv}",   "row\0options\0",                verb<"clear">),
    METHOD("RemoveGlyph",     "sa{sv}",   "name\0options\0",               verb<"remove-glyph">),
    METHOD("ChangeBacklight", "sa{sv}",   "level\0options\0",              verb<"backlight">),
    METHOD("SetContrast",     "ua{sv}",   "percent\0options\0",            verb<"contrast">),
    METHOD("SetCursor",       "suua{sv}", "style\0row\0column\0options\0", verb<"cursor">),
    METHOD("SetDisplay",      "ba{sv}",   "on\0options\0",                 verb<"display">),
    METHOD("Reset",           "a{sv}",    "options\0",                     verb<"reset">),

    METHOD("Apply", "a(sasa{sv})", "requests\0", batch),

    QUERY("ListLayers", verb<"layers">),
    QUERY("ListGlyphs", verb<"glyphs">),
    QUERY("Show",       verb<"show">),
    QUERY("Status",     verb<"status">),
    QUERY("Doctor",     verb<"doctor">),
    QUERY("Explain",    verb<"explain">),

    METHOD("Press",  "sa{sv}",  "key\0options\0",      verb<"press">),
    QUESTION("Menu", "asa{sv}", "items\0options\0",    verb<"menu">),
    QUESTION("Ask",  "sa{sv}",  "question\0options\0", verb<"ask">),
    SD_BUS_SIGNAL_WITH_NAMES("Key", "ss", "key\0action\0", 0),

    PROPERTY("Rows",      "u"),
    PROPERTY("Columns",   "u"),
    PROPERTY("Lines",     "as"),
    PROPERTY("Backlight", "u"),
    PROPERTY("State",     "s"),
    PROPERTY("Reason",    "s"),
    SD_BUS_VTABLE_END,
};
// clang-format on
// NOLINTEND(*-avoid-c-arrays)

} // namespace

const sd_bus_vtable* display_vtable() {
    return members;
}

} // namespace hd44780
