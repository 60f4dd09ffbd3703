#pragma once

#include "base/backoff.h"
#include "base/error.h"
#include "hardware/backlight/backlight.h"
#include "hardware/controller/driver.h"
#include "hardware/controller/examination.h"

#include <functional>
#include <memory>
#include <string>

namespace hd44780 {

/// What is held while a module is driven.
struct Hardware {
    std::unique_ptr<Bus> bus;
    std::unique_ptr<Backlight> backlight; ///< Null if none is wired.
    std::string description;
};

/// Takes hold of the hardware, with the backlight at a given percentage, or throws.
using HardwareOpener = std::function<Hardware(int backlight)>;

struct Health {
    std::string fault; ///< Why the module does not show the image; empty if it does.
    std::string hardware;
    std::int64_t repairs = 0;   ///< Times that the screen was found wrong, and put right.
    bool light_pending = false; ///< The backlight has not confirmed its level yet.
    bool text_shows = true;     ///< If there is a fault, it is only the backlight's.
    bool operator==(const Health&) const = default;
};

enum class CheckResult {
    none,      ///< No check was due.
    matched,   ///< The module was read back, and held the image.
    rewritten, ///< It cannot be read, so everything was sent again.
    failed,
};

/// What one update did, for a log.
struct Activity {
    bool initialised = false;
    PaintCounts painted; ///< Without what a check or a repair sent again.
    CheckResult check = CheckResult::none;
    bool repaired = false;
    std::string damage; ///< What was wrong, if a repair was tried.
};

/// Keeps a module showing the newest image, whatever happens to it. What cannot be repaired at once
/// is a fault, and is retried less and less often. It has no thread: its owner calls update().
class Supervisor {
public:
    Supervisor(HardwareOpener opener, const ControllerSettings& settings, Clock& clock);
    Supervisor(const Supervisor&) = delete;
    Supervisor& operator=(const Supervisor&) = delete;
    /// Parks the bus.
    ~Supervisor();

    /// Opens the hardware ahead of the first update(), for a caller that wants failure to throw.
    void open(int backlight);
    /// Shows `image`, and does whatever is due. Failures go to health().
    void update(const Image& image);
    /// Waits until a backlight that is pending has its level, or has failed.
    void await_backlight();
    /// Lets the next update() try a faulty module at once.
    void stop_backing_off() { retry_at_.reset(); }
    /// Tests a module that can be read, then shows `image` again.
    std::optional<Examination> examine(const Image& image);

    /// When update() must be called even with no new image.
    std::optional<Time> due() const;
    const Health& health() const { return health_; }
    /// Of the last update().
    const Activity& activity() const { return activity_; }

private:
    std::string attempt_module(const Image& image);
    std::string attempt_backlight(const Controls& controls);
    std::string confirm_backlight(Duration patience);
    std::string note_backlight_failure(const Error& error);
    void start(const Image& image);
    void maintain(const Image& image);
    void repair(const Image& image);
    void check(const Image& image);
    void schedule_check();
    void close();

    HardwareOpener opener_;
    ControllerSettings settings_;
    Clock& clock_;
    Hardware hardware_;
    std::optional<Driver> driver_;
    std::optional<std::pair<int, Colour>> backlight_;
    std::string module_fault_;
    std::string backlight_fault_;
    bool has_worked_ = false;
    Health health_;
    Activity activity_;
    std::optional<Time> check_at_;
    std::optional<Time> retry_at_;
    Time confirm_at_; ///< While the light is pending.
    Backoff backoff_;
};

} // namespace hd44780
