#include "hardware/keys/contacts.h"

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
    if (stuck_) {
        repeats_.reset();
        return;
    }
    repeats_ = now + next_repeat;
    events.push_back({name_, KeyAction::repeat});
}

std::optional<Time> Button::deadline() const {
    return settles_ ? settles_ : repeats_;
}

void Button::settle(bool down, Time at, std::vector<KeyEvent>& events) {
    settles_.reset();
    if (down == down_)
        return;
    down_ = down;
    stuck_ = false;
    pressed_ = at;
    repeats_.reset();
    if (down)
        repeats_ = at + first_repeat;
    if (!ignored_)
        events.push_back({name_, down ? KeyAction::press : KeyAction::release});
    ignored_ = false;
}

int Encoder::edge(unsigned contact, bool closed) {
    const bool was_closed = (closed_ >> contact & 1) != 0;
    if (closed == was_closed)
        return 0;
    closed_ ^= 1U << contact;
    const bool agree = closed_ == 0 || closed_ == 3;
    const bool forwards = (contact == 0) != agree;
    count_ += forwards ? 1 : -1;
    const bool at_detent = closed_ == 0 || (closed_ == 3 && changes_ == 2);
    if (!at_detent)
        return 0;
    const int detents = count_ / changes_;
    count_ = 0;
    return detents;
}

void add_click(std::vector<KeyEvent>& events, std::string_view knob, int direction) {
    KeyEvent click = click_of(knob, direction > 0 ? KnobTurn::clockwise : KnobTurn::anticlockwise);
    events.push_back(click);
    click.action = KeyAction::release;
    events.push_back(std::move(click));
}

} // namespace hd44780
