#pragma once

#include "display/display.h"

#include <systemd/sd-bus.h>

#include <variant>

namespace hd44780 {

/// Of the signatures u, s and as.
using PropertyValue = std::variant<int, std::string, std::vector<std::string>>;

/// The value of one of bus::properties().
PropertyValue read_property(std::string_view name, Display& display);

void append_property(sd_bus_message* message, const PropertyValue& value);

} // namespace hd44780
