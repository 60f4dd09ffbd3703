#include "input/grabs.h"

namespace hd44780 {

bool Grabs::take_press(const KeyEvent& event) {
    for (const std::shared_ptr<KeyFeed>& feed : feeds_.newest_first()) {
        const KeyInterest& interest = feed->interest();
        if (interest.grabs && interest.includes(event) && applies_(interest)) {
            pressed_[event.key] = feed;
            feed->pass(event);
            return true;
        }
    }
    return false;
}

void Grabs::follow_press(const KeyEvent& event) {
    if (const std::shared_ptr<KeyFeed> feed = pressed_[event.key].lock())
        feed->pass(event);
    if (event.action == KeyAction::release)
        pressed_.erase(event.key);
}

} // namespace hd44780
