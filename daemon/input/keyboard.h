#pragma once

#include "base/backoff.h"
#include "config/config.h"
#include "hardware/keys/contacts.h"
#include "runtime/event_loop.h"
#include "runtime/if_absent.h"

namespace hd44780 {

/// Buttons, a knob and the plate's keys, as events on the event-loop thread. If the lines fail,
/// they are tried again, and the display goes on meanwhile.
class Keyboard {
public:
    explicit Keyboard(EventLoop& loop) : loop_(loop), timer_(loop, [this] { service(); }) {}

    /// Lets go of the lines that it had.
    void open(const HardwareConfig& config, IfAbsent if_absent);
    void close();
    void set_listener(std::function<void(const KeyEvent&)> listener) {
        listener_ = std::move(listener);
    }
    /// A bit for each that is down.
    void take_plate_keys(unsigned down);

    std::vector<KeyLevel> levels() const;
    /// Why the lines cannot be had; empty if they can.
    const std::string& fault() const { return fault_; }

private:
    void connect();
    void fail(const Error& error);
    void service();
    void read_lines(Time now, std::vector<KeyEvent>& events);

    EventLoop& loop_;
    HardwareConfig config_;
    std::function<void(const KeyEvent&)> listener_;
    std::unique_ptr<KeyLines> lines_;
    std::vector<std::unique_ptr<IoWatch>> watches_;
    std::vector<Button> buttons_;
    std::optional<Encoder> encoder_;
    std::vector<Button> plate_;
    unsigned plate_down_ = 0;
    std::string fault_;
    Backoff backoff_;
    Time retry_at_;
    Timer timer_;
};

/// Takes the keys' GPIO lines for a moment, and reads them. Throws if they cannot be had.
std::vector<KeyLevel> read_key_levels(const HardwareConfig& config);

} // namespace hd44780
