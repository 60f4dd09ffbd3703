#pragma once

#include "base/backoff.h"
#include "content/scene/scene.h"
#include "display/state/format.h"
#include "display/state/snapshot.h"
#include "runtime/event_loop.h"

#include <future>

namespace hd44780 {

/// Keeps a scene in a file. Each save runs on a thread of its own with a copy of the scene, so that
/// neither a large scene nor a slow disk holds up clients. A save that fails is tried again until
/// it works. For the event-loop thread only.
class StateStore {
public:
    /// Borrows the scene and the configured glyphs. `on_saved` is called after each attempt.
    StateStore(EventLoop& loop, std::string path, const Scene& scene, const Glyphs& configured,
               std::function<void()> on_saved);
    /// Saves what is not saved yet.
    ~StateStore();

    /// The scene with the file laid over it. A file that cannot be used is set aside.
    Scene load() const;

    /// The scene may have changed. If a part that is saved has, it will be saved within a second.
    void note_change();
    /// The configuration has changed, so the scene will be saved whatever it has.
    void note_new_configuration();
    /// Starts saving now, and returns a mark for has_reached().
    std::uint64_t flush();
    /// Whether everything up to the mark has been saved, or has failed to be.
    bool has_reached(std::uint64_t mark) const { return finished_ >= mark; }
    /// Why the last save failed; empty if it did not.
    const std::string& failure() const { return failure_; }

private:
    bool has_lost_file() const;
    void start();
    /// Returns why it failed, if it did.
    std::string save(const Scene& scene, const Glyphs& configured) const;
    void finish();
    void retry();

    std::string path_;
    const Scene& scene_;
    const Glyphs& configured_;
    std::function<void()> on_saved_;
    // Counts of changes: all so far, and how many of them each step has reached.
    std::uint64_t changes_ = 0;
    std::uint64_t wanted_ = 0;
    std::uint64_t started_ = 0;
    std::uint64_t finished_ = 0;
    std::string failure_;
    /// Of the last save that was started. Nothing, once the scene differs from it.
    std::optional<StateSnapshot> saved_;
    Fd done_;
    std::future<std::string> saving_;
    IoWatch watch_;
    Timer timer_;
    Backoff backoff_;
    Timer retry_timer_;
};

} // namespace hd44780
