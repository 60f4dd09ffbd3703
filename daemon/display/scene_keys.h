#pragma once

#include "display/display.h"
#include "input/key_router.h"

/// What keys do to the scene itself.
namespace hd44780 {

/// How long a user needs to notice that the screen has changed, and hold a finger back.
constexpr Duration reaction_time = 500ms;

/// Tells the light of a press.
Waking wake_light(Display& display, bool has_menu);

/// Whether the user can have seen a menu that is open, and so have meant it with this key.
bool can_see_menu(const Display& display, const KeyEvent& event);

/// A key that has a meaning dismisses the notification that shows.
class NotificationKeys final : public KeyTaker {
public:
    explicit NotificationKeys(Display& display) : display_(display) {}

    std::string_view name() const override { return "notification"; }
    void catch_up() override { display_.refresh(); }
    bool take_press(const KeyEvent& event) override;

private:
    /// Whether it is a later click of one turn of the knob. Notes its time.
    bool continues_turn(const KeyEvent& event);

    Display& display_;
    Time last_click_;
};

/// The arrows turn the layers that take turns.
class PageKeys final : public KeyTaker {
public:
    explicit PageKeys(Display& display) : display_(display) {}

    std::string_view name() const override { return "pages"; }
    bool take_press(const KeyEvent& event) override;
    void follow_press(const KeyEvent& event) override;

private:
    Display& display_;
};

} // namespace hd44780
