#pragma once

namespace hd44780 {

class Backlight {
public:
    virtual ~Backlight() = default;
    /// 0 is dark, and any other level gives some light.
    virtual void set(int percent) = 0;
};

} // namespace hd44780
