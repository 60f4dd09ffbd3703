#include "hardware/keys/contacts.h"

#include <utility>

namespace hd44780 {
namespace {

constexpr Duration first_repeat = 500ms;
constexpr Duration next_repeat = 125ms;
constexpr Duration stuck_after = 20s;

} // namespace

void Button::edge(bool down, Time at, std::vector<KeyEvent>& events) {
    if (settles_ && *settles_ <= at)
        settle(last_edge_down_, *settles_, events);
    last_edge_down_ = down;
    settles_ = at + debounce_;
}

void Button::advance(bool down, Time now, std::vector<KeyEvent>& events) {
    if (settles_ && *settles_ <= now)
        settle(down, now, events);
    if (settles_ || !repeats_ || now < *repeats_)
        return;
    stuck_ = now >= pressed_ + stuck_after;
    repeats_ = stuck_ ? std::nullopt : std::optional(now + next_repeat);
    if (!stuck_)
        events.push_back({name_, KeyAction::repeat});
}

std::optional<Time> Button::deadline() const {
    return settles_ ? settles_ : repeats_;
}

void Button::settle(bool down, Time at, std::vector<KeyEvent>& events) {
    settles_.reset();
    if (std::exchange(down_, down) == down)
        return;
    stuck_ = false;
    pressed_ = at;
    repeats_ = down ? std::optional(at + first_repeat) : std::nullopt;
    if (!std::exchange(ignored_, false))
        events.push_back({name_, down ? KeyAction::press : KeyAction::release});
}

int Encoder::edge(unsigned contact, bool closed) {
    if ((closed_ >> contact & 1) == (closed ? 1U : 0U))
        return 0;
    closed_ ^= 1U << contact;
    const bool agree = closed_ == 0 || closed_ == 3;
    count_ += (contact == 0) != agree ? 1 : -1;
    if (closed_ != 0 && (closed_ != 3 || changes_ != 2))
        return 0;
    return std::exchange(count_, 0) / changes_;
}

} // namespace hd44780
