#pragma once

#include "input/keyboard.h"
#include "module/module_thread.h"

namespace hd44780 {

/// The life of the hardware: the module's thread and the keyboard, which are opened and let go
/// together. For the event-loop thread only.
class Devices {
public:
    /// `on_report` gets the module's report after each paint and each change of health.
    Devices(EventLoop& loop, std::function<void(ModuleReport)> on_report);

    /// Returns the report from before any paint.
    ModuleReport open(const HardwareConfig& hardware, int backlight, IfAbsent if_absent);
    /// Leaves `last` on the screen, waits for the light to follow, and lets go.
    void close(Image last);
    /// Closes, and opens other hardware. If that cannot be had, it opens the old again and throws.
    /// It does not wait for a light that is slow to answer.
    void replace(Image last, const HardwareConfig& hardware, int backlight);

    ModuleThread& module() { return *module_; }
    Keyboard& keyboard() { return keyboard_; }

private:
    void start(const HardwareConfig& hardware, int backlight, IfAbsent if_absent);
    void stop(ModuleThread::Job last);
    void receive_report();

    EventLoop& loop_;
    std::function<void(ModuleReport)> on_report_;
    HardwareConfig hardware_;
    Health health_;
    Keyboard keyboard_;
    std::unique_ptr<ModuleThread> module_;
    std::unique_ptr<IoWatch> reports_;
};

} // namespace hd44780
