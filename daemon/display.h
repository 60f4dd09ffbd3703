#pragma once

#include "base/error.h"
#include "event_loop.h"
#include "listeners.h"
#include "module_thread.h"
#include "scene/composer.h"
#include "text/rasteriser.h"

namespace hd44780 {

/// A checked change to the scene. It is whole, or throws and changes nothing.
using Operation = std::function<void(Scene&, Time now)>;

/// Why a batch was refused. Its requests count from 1.
Error batch_failure(std::size_t number, const Error& cause);

/// What every front end talks to: it owns the scene, and has the module thread show it. For the
/// event-loop thread only.
class Display {
public:
    Display(EventLoop& loop, Config config, IfAbsent if_absent);
    /// Leaves the goodbye on the screen, or else leaves it empty and dark.
    ~Display();

    void apply(const Operation& operation);
    /// All of them, or none.
    void apply(const std::vector<Operation>& batch);

    Holder new_holder() { return ++last_holder_; }
    /// Removes the layers that a holder holds.
    void release(Holder holder);

    /// Names the screen as it is now, for shows().
    std::uint64_t checkpoint();
    /// Whether the module has got as far as a checkpoint. Throws ErrorCode::module if it is faulty.
    bool shows(std::uint64_t checkpoint) const;
    /// Calls back after each paint, and each change of health.
    [[nodiscard]] Subscription subscribe(std::function<void()> callback) {
        return listeners_.add(std::move(callback));
    }

    /// The screen with every change so far.
    const Raster& raster();
    /// As of the last raster().
    const std::vector<std::string>& visible_layers() const { return visible_layers_; }
    const Scene& scene() const { return scene_; }
    const Config& config() const { return config_; }
    const ModuleReport& report() const { return report_; }
    Duration module_busy_for() { return module_.busy_for(); }
    std::string_view state() const { return report_.health.fault.empty() ? "ok" : "fault"; }

private:
    void invalidate();
    void refresh();
    void receive_report();

    Config config_;
    Scene scene_;
    Holder last_holder_ = nobody;
    Composer composer_;
    std::vector<std::string> visible_layers_;
    Raster raster_;
    bool stale_ = true;
    std::uint64_t serial_ = 0;
    ModuleThread module_;
    ModuleReport report_;
    Listeners listeners_;
    Deferred refresher_;
    Timer timer_;
    IoWatch reports_;
};

} // namespace hd44780
