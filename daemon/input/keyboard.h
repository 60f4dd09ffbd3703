#pragma once

#include "base/backoff.h"
#include "config/config.h"
#include "hardware/keys/contacts.h"
#include "input/input_keys.h"
#include "runtime/event_loop.h"
#include "runtime/if_absent.h"

namespace hd44780 {

/// Buttons, knobs, the plate's keys and input devices, as events on the event-loop thread. If the
/// lines fail, they are tried again, and the display goes on meanwhile. Every press gets its
/// release, even if its key goes away.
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
    /// Every key that it can give.
    std::vector<std::string> names() const;
    /// Why some keys cannot be had; empty if all can.
    std::string fault() const;

private:
    void connect();
    void disconnect();
    void fail(const Error& error);
    void service();
    void deliver(const std::vector<KeyEvent>& events);
    void read_lines(Time now, std::vector<KeyEvent>& events);
    void read_edges(std::vector<KeyEvent>& events);

    EventLoop& loop_;
    HardwareConfig config_;
    std::function<void(const KeyEvent&)> listener_;
    std::unique_ptr<KeyLines> lines_;
    std::vector<std::unique_ptr<IoWatch>> watches_;
    std::vector<Button> buttons_;
    std::vector<Encoder> encoders_;
    std::optional<InputKeys> input_;
    std::vector<KeyEvent> releases_; ///< Of keys that went away while they were down.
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
