#pragma once

#include "hardware/backlight/backlight.h"

#include <string>

namespace hd44780 {

/// A device of the kernel's LED class or backlight class. It is looked up at each change, so it may
/// appear late.
class ClassBacklight final : public Backlight {
public:
    ClassBacklight(std::string class_folder, std::string name, bool active_low)
        : class_folder_(std::move(class_folder)), name_(std::move(name)), active_low_(active_low) {}
    void set(int percent) override;

private:
    std::string class_folder_;
    std::string name_;
    bool active_low_;
};

} // namespace hd44780
