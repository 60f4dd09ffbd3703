#pragma once

#include "display/display.h"
#include "input/key_taker.h"

/// What keys do to the scene itself.
namespace hd44780 {

/// Starts the backlight's timeout anew. True if that lit it.
bool wake_light(Display& display);

/// A key that has a meaning dismisses the notification that shows.
class NotificationKeys final : public KeyTaker {
public:
    explicit NotificationKeys(Display& display) : display_(display) {}

    std::string_view name() const override { return "the notification"; }
    void catch_up() override { display_.refresh(); }
    bool take_key(const std::string& key) override;

private:
    Display& display_;
};

/// The arrows turn the pages.
class PageKeys final : public KeyTaker {
public:
    explicit PageKeys(Display& display) : display_(display) {}

    std::string_view name() const override { return "the pages"; }
    bool take_key(const std::string& key) override;

private:
    Display& display_;
};

} // namespace hd44780
