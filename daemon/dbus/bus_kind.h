#pragma once

namespace hd44780 {

enum class BusKind { system, session, none };

} // namespace hd44780
