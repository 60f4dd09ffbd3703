#pragma once

#include "backlight/backlight.h"
#include "controller/driver.h"

#include <functional>
#include <memory>
#include <string>

namespace hd44780 {

/// What is held of the board while a module is driven.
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
    bool operator==(const Health&) const = default;
};

/// Keeps a module showing the newest image. A failure lets go of the hardware, and starts again
/// later from opening it; a backlight that fails is retried without disturbing the text. It has no
/// thread: its owner calls update().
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

    /// When update() must be called even with no new image.
    std::optional<Time> due() const { return due_; }
    const Health& health() const { return health_; }

private:
    void drive(const Image& image);
    void light(int percent);
    void retry_later(const std::string& reason);
    void close();

    HardwareOpener opener_;
    ControllerSettings settings_;
    Clock& clock_;
    Hardware hardware_;
    std::optional<Driver> driver_;
    std::optional<int> backlight_;
    Health health_;
    std::optional<Time> due_;
    Duration backoff_{};
};

} // namespace hd44780
