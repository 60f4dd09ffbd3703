#pragma once

#include "display/state/format.h"
#include "stage.h"

namespace hd44780 {

/// What a daemon that starts so much later reads from the saved state.
inline Stage restarted(const Stage& before, Duration later, const Geometry& geometry = {}) {
    Stage after(geometry);
    after.now = before.now + later;
    after.scene = decode_state(encode_state(before.scene, {}, {before.now, 0ms, "boot"}),
                               after.scene, {after.now, 0ms, "boot"});
    return after;
}

} // namespace hd44780
