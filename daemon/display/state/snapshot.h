#pragma once

#include "content/scene/scene.h"

namespace hd44780 {

/// All that encode_state() reads of a scene, apart from the configuration. It tells cheaply whether
/// the scene has to be saved again.
class StateSnapshot {
public:
    explicit StateSnapshot(const Scene& scene);

    /// If so, a save would write the same state.
    bool matches(const Scene& scene) const;

private:
    /// The parts that are cheap to copy for each comparison.
    struct Small {
        Geometry geometry;
        bool has_greeting = false;
        Controls controls;
        std::optional<int> contrast;
        LightWishes light;
        PushedValues values;
        std::vector<Scene::Queued> notifications;
        bool shows_notification = false;
        bool operator==(const Small&) const = default;
    };

    static Small small_parts_of(const Scene& scene);

    Small small_;
    Glyphs glyphs_;
    std::vector<Layer> layers_;
};

} // namespace hd44780
