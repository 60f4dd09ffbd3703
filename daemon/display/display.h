#pragma once

#include "base/error.h"
#include "content/scene/explanation.h"
#include "content/text/rasteriser.h"
#include "display/operation.h"
#include "display/state/store.h"
#include "input/keyboard.h"
#include "module/module_thread.h"
#include "runtime/event_loop.h"
#include "runtime/subscriptions.h"

namespace hd44780 {

/// Why a batch was refused. Its requests count from 1.
Error batch_failure(std::size_t number, const Error& cause);

/// What every front end talks to: it owns the scene, has the module thread show it, and has it
/// saved. For the event-loop thread only.
class Display {
public:
    /// Marks how far the module and the state file must get.
    struct Checkpoint {
        std::uint64_t image = 0;
        std::uint64_t state = 0;
    };

    Display(EventLoop& loop, Config config, std::string state_path, IfAbsent if_absent);
    /// Leaves the goodbye on the screen, or else leaves it empty and dark.
    ~Display();

    void apply(const Operation& operation);
    /// For a change to held layers alone, which need not be saved.
    void apply_unsaved(const Operation& operation);
    /// All of them, or none.
    void apply(const std::vector<Operation>& batch);
    /// Keeps the content. If the new hardware cannot be had, it throws and the old goes on.
    void reconfigure(Config config);

    Holder new_holder() { return ++last_holder_; }
    /// Removes the layers that a holder holds.
    void release(Holder holder);

    /// For every change so far.
    Checkpoint checkpoint();
    /// Has the module tested. The result is in report() once the checkpoint is reached.
    Checkpoint examine();
    bool has_reached(const Checkpoint& checkpoint) const;
    /// Throws ErrorCode::module if the module is faulty.
    void require_health() const;
    /// Calls back after each paint, each save and each change of health.
    [[nodiscard]] Subscription subscribe(std::function<void()> callback) {
        return subscribers_.add(std::move(callback));
    }

    /// The screen with every change so far, without a cell that only the glass may show.
    const Raster& raster();
    /// Differs whenever raster() does.
    std::uint64_t revision();
    /// What does not show as it was written.
    std::vector<Remark> remarks() { return explain(scene_, composition_, raster()); }
    /// As of the last raster().
    const Composition& composition() const { return composition_; }
    const Scene& scene() const { return scene_; }
    Keyboard& keyboard() { return keyboard_; }
    const Config& config() const { return config_; }
    const ModuleReport& report() const { return report_; }
    const std::string& save_failure() const { return store_.failure(); }
    Duration module_busy_for() { return module_->busy_for(); }
    std::string_view state() const { return report_.health.fault.empty() ? "ok" : "fault"; }

private:
    void start_module(const HardwareConfig& hardware, IfAbsent if_absent);
    void stop_module(const std::string& goodbye);
    void replace_module(const HardwareConfig& hardware);
    void invalidate();
    void refresh();
    void receive_report();

    EventLoop& loop_;
    Config config_;
    Scene scene_;
    StateStore store_;
    Holder last_holder_ = nobody;
    Composer composer_;
    Composition composition_;
    Raster raster_;
    std::optional<Raster> censored_;
    std::uint64_t last_secret_serial_ = 0;
    bool stale_ = true;
    std::size_t changes_ = 0; ///< Since the last image was posted.
    std::uint64_t serial_ = 0;
    Keyboard keyboard_;
    std::unique_ptr<ModuleThread> module_;
    std::unique_ptr<IoWatch> reports_;
    ModuleReport report_;
    Subscribers subscribers_;
    Deferred refresher_;
    Timer timer_;
};

} // namespace hd44780
