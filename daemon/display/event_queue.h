#pragma once

#include "content/scene/event.h"

#include <list>

namespace hd44780 {

/// The events that wait for one watcher. It keeps every event until more wait than a batch can
/// make. Then it merges them, so that its size is bounded and the newest state of each name stays.
class EventQueue {
public:
    void add(const SceneEvent& event);
    bool empty() const { return events_.empty(); }
    SceneEvent take();
    /// Call when the watcher gets the list of values. No older value will follow that list, and
    /// the watcher will be told when one that is in it goes.
    void note_values_listed();

private:
    void merge();

    std::list<SceneEvent> events_;
    std::size_t added_since_merge_ = 0;
};

} // namespace hd44780
