#pragma once

#include "content/scene/pushed_values.h"

namespace hd44780 {

/// Something that has happened to a scene, which clients cannot tell from the screen.
struct SceneEvent {
    enum class Kind {
        value_added,
        value_replaced,
        value_removed,
        // The notices.
        reloaded,
        cleared,
        glyphs,
        dismissed,
    };

    Kind kind = Kind::cleared;
    std::string name;                         ///< Of the value, or of the dismissed notification.
    std::shared_ptr<const PushedValue> value; ///< The one that was added, or that replaced another.

    bool is_of_value() const { return kind <= Kind::value_removed; }
};

} // namespace hd44780
