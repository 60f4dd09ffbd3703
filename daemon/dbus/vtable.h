#pragma once

#include <systemd/sd-bus.h>

namespace hd44780 {

/// The members of io.hd44780d1.Display. Its user data is a DisplayObject.
const sd_bus_vtable* display_vtable();

} // namespace hd44780
