#include "display/event_queue.h"

#include "base/limits.h"

namespace hd44780 {
namespace {

using EventKind = SceneEvent::Kind;

/// Of several events with the same subject, the newest says all that a watcher must know.
std::pair<EventKind, std::string> subject_of(const SceneEvent& event) {
    return {event.is_of_value() ? EventKind::value_added : event.kind, event.name};
}

} // namespace

void EventQueue::add(const SceneEvent& event) {
    if (events_.empty())
        added_since_merge_ = 0;
    events_.push_back(event);
    if (++added_since_merge_ > limits::unread_events && events_.size() > limits::unread_events)
        merge();
}

SceneEvent EventQueue::take() {
    SceneEvent first = std::move(events_.front());
    events_.pop_front();
    return first;
}

void EventQueue::note_values_listed() {
    merge();
    for (SceneEvent& event : events_) {
        if (event.kind == EventKind::value_added)
            event.kind = EventKind::value_replaced;
    }
}

void EventQueue::merge() {
    added_since_merge_ = 0;
    std::map<std::pair<EventKind, std::string>, EventKind> first_kinds;
    for (const SceneEvent& event : events_)
        first_kinds.try_emplace(subject_of(event), event.kind);

    std::list<SceneEvent> merged;
    std::size_t dismissals = 0;
    events_.reverse();
    for (SceneEvent& event : events_) {
        const auto first = first_kinds.extract(subject_of(event));
        if (first.empty())
            continue;
        const bool is_unknown = first.mapped() == EventKind::value_added;
        if (is_unknown && event.kind == EventKind::value_removed)
            continue;
        if (event.kind == EventKind::dismissed && ++dismissals > limits::unread_events)
            continue;
        if (event.value)
            event.kind = is_unknown ? EventKind::value_added : EventKind::value_replaced;
        merged.push_front(std::move(event));
    }
    events_ = std::move(merged);
}

} // namespace hd44780
