#pragma once

#include "content/text/rom.h"

#include <nlohmann/json_fwd.hpp>

namespace hd44780::client {

/// What a module shows, for a picture of it.
struct Screen {
    /// From the daemon's reply to `show`.
    static Screen from_reply(const nlohmann::json& reply);

    Geometry geometry;
    const Rom* rom = nullptr;
    Image image;
    std::vector<std::string> lines;
    bool is_faulty = false;
};

/// In a frame, with remarks on the light and the cursor. It ends with a line end.
std::string draw_for_terminal(const Screen& screen);

} // namespace hd44780::client
