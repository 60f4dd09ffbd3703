#pragma once

#include "base/error.h"
#include "content/scene/explanation.h"
#include "display/devices.h"
#include "display/masking.h"
#include "display/operation.h"
#include "display/renderer.h"
#include "display/state/store.h"
#include "runtime/subscriptions.h"

namespace hd44780 {

/// The owner of the scene. It has each change rendered, shown on the module and saved.
/// For the event-loop thread only.
class Display {
public:
    /// Marks how far the module and the state file must get.
    struct Checkpoint {
        std::uint64_t image = 0;
        std::uint64_t state = 0;
        bool light = false;             ///< The backlight must have answered too.
        std::uint64_t closed_menus = 0; ///< This many must have left the screen.
    };

    Display(EventLoop& loop, Config config, std::string state_path, IfAbsent if_absent);
    /// Leaves the goodbye on the screen, or else leaves it empty and dark.
    ~Display();

    void apply(const Operation& operation);
    /// For a change that need not be saved, and that subscribers see on the screen or not at all.
    void apply_unsaved(const Operation& operation);
    /// Keeps the content. If the new hardware cannot be had, it throws and the old goes on.
    void reconfigure(Config config);

    Holder new_holder() { return ++last_holder_; }
    /// Ends the layers, the notifications and the night that a holder holds.
    void release(Holder holder);

    /// For every change so far. A light may be slow to answer, so only the first checkpoint after a
    /// change of its level waits for it, and those at the daemon's start. It also waits for a menu
    /// that is closing.
    Checkpoint checkpoint();
    /// Only for while has_closing_menu().
    Checkpoint end_of_closing_menu() const { return {.closed_menus = closed_menus_ + 1}; }
    /// Has the module tested. The result is in report() once the checkpoint is reached.
    Checkpoint examine();
    bool has_reached(const Checkpoint& checkpoint) const;
    /// Throws ErrorCode::module if the module is faulty.
    void require_health() const;
    /// Calls back after each paint, each save, each change of health, and each apply() that needs
    /// no paint.
    [[nodiscard]] Subscription subscribe(std::function<void()> callback) {
        return subscribers_.add(std::move(callback));
    }

    /// Calls back with each event, as soon as its change is made. The callback must change nothing.
    [[nodiscard]] Subscription subscribe_to_events(std::function<void(const SceneEvent&)> callback);

    /// Does at once what every change so far, and the time, have made due.
    void refresh();
    /// The screen with every change so far, without a cell that only the glass may show.
    const Raster& raster();
    /// Differs whenever raster() does.
    std::uint64_t revision();
    /// Whether a layer has something to show, and none of it shows. The overlay does not count.
    bool is_covered(std::string_view layer);
    /// What does not show as it was written.
    std::vector<Remark> remarks();
    /// As of the last raster().
    const Composition& composition() const { return renderer_.composition(); }
    /// Whether a menu that is over still shows, in case a next one comes.
    bool has_closing_menu() const { return has_closing_menu_; }
    /// When the screen last changed in a way that takes a user by surprise: a notification ran
    /// out, or the module came back.
    Time last_surprise() const { return std::max(scene_.last_expiry(), recovered_at_); }
    const Scene& scene() const { return scene_; }
    Keyboard& keyboard() { return devices_.keyboard(); }
    const Config& config() const { return config_; }
    const ModuleReport& report() const { return report_; }
    const std::string& save_failure() const { return store_.failure(); }
    Duration module_busy_for() { return devices_.module().busy_for(); }
    std::string_view state() const { return report_.health.fault.empty() ? "ok" : "fault"; }

private:
    void replace_devices(const HardwareConfig& hardware);
    void publish(const SceneEvent& event);
    void publish_events();
    bool note_glyph_names();
    void advance(Time now);
    void invalidate();
    bool note_closing_menu();
    int resting_level() const { return scene_.resting_light(steady_now()).level; }
    void receive_report(ModuleReport report);

    Config config_;
    Scene scene_;
    StateStore store_;
    Holder last_holder_ = nobody;
    Renderer renderer_;
    Masking masking_;
    bool stale_ = true;
    bool light_starting_ = true;
    bool light_changed_ = false; ///< Since the last checkpoint.
    bool has_applied_ = false;   ///< Since the scene was last rendered.
    std::size_t changes_ = 0;    ///< Since the scene was last rendered.
    std::uint64_t serial_ = 0;
    bool has_closing_menu_ = false;
    std::uint64_t closed_menus_ = 0;
    std::uint64_t serial_after_menu_ = 0; ///< Of the first image without the last of those.
    Time recovered_at_;
    Devices devices_;
    ModuleReport report_;
    Subscribers subscribers_;
    Subscribers event_subscribers_;
    SceneEvent event_; ///< The one that those are being told of.
    std::vector<std::string> glyph_names_;
    std::uint64_t glyph_names_revision_ = 0;
    Deferred refresher_;
    Deferred announcer_;
    Timer timer_;
};

} // namespace hd44780
