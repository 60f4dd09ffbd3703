#pragma once

#include "content/scene/scene.h"

/// The file that carries a scene across restarts. docs/reliability.md describes it.
namespace hd44780 {

constexpr int state_format = 1;

/// One instant on both clocks. The steady one is exact but means nothing after a reboot; the
/// calendar jumps when a board with no real-time clock learns the date.
struct Moment {
    Time steady;
    std::chrono::milliseconds calendar{};
    std::string boot;

    static Moment now();
};

/// Leaves out what is held, and glyphs that are as the configuration has them, so that an edit
/// there takes effect. Whatever it reads of the scene must be in StateSnapshot too.
std::string encode_state(const Scene& scene, const Glyphs& configured, const Moment& now);

/// `fresh`, which has the configuration's size, glyphs and greeting, with the file laid over it.
/// Throws if the file is damaged or of a newer format.
Scene decode_state(std::string_view content, Scene fresh, const Moment& now);

} // namespace hd44780
