#include "dbus/properties.h"

#include "dbus/messages.h"

namespace hd44780 {

PropertyValue read_property(std::string_view name, Display& display) {
    if (name == "Rows")
        return display.scene().geometry().rows;
    if (name == "Columns")
        return display.scene().geometry().columns;
    if (name == "Lines")
        return display.raster().lines;
    if (name == "Backlight")
        return display.raster().image.controls.backlight;
    display.refresh();
    if (name == "BacklightLevel")
        return display.composition().light.level;
    if (name == "BacklightReason")
        return std::string(name_of(display.composition().light.reason));
    if (name == "UncoveredLayers")
        return display.composition().uncovered_layers;
    if (name == "State")
        return std::string(display.state());
    if (name == "Reason")
        return display.report().health.fault;
    throw Error(ErrorCode::failed, "the property {} has no value", name);
}

void append_property(sd_bus_message* message, const PropertyValue& value) {
    constexpr const char* what = "reply on D-Bus";
    if (const auto* number = std::get_if<int>(&value))
        check_sd(sd_bus_message_append(message, "u", *number), what);
    else if (const auto* text = std::get_if<std::string>(&value))
        check_sd(sd_bus_message_append(message, "s", text->c_str()), what);
    else
        append_strings(message, std::get<std::vector<std::string>>(value));
}

} // namespace hd44780
