#pragma once

#include "base/clock.h"
#include "base/keys.h"

#include <vector>

/// From the edges of mechanical contacts to what a person did. Neither class does any I/O.
namespace hd44780 {

/// A contact at one moment.
struct KeyLevel {
    std::string name;
    bool down = false;
    bool stuck = false;
};

/// A level counts once it has lasted for the debounce time. A held button repeats until it is
/// taken to be stuck. One that is down from the start gives nothing until it has come up.
class Button {
public:
    Button(std::string name, Duration debounce, bool down)
        : name_(std::move(name)), debounce_(debounce), down_(down), stuck_(down), ignored_(down) {}

    /// Edges may be passed on late, but in order.
    void edge(bool down, Time at, std::vector<KeyEvent>& events);
    /// `down` is the level now, which beats the last edge, since a full queue loses some.
    void advance(bool down, Time now, std::vector<KeyEvent>& events);
    /// When advance() next has something to do.
    std::optional<Time> deadline() const;

    const std::string& name() const { return name_; }
    bool is_down() const { return down_; }
    bool is_stuck() const { return stuck_; }

private:
    void settle(bool down, Time at, std::vector<KeyEvent>& events);

    std::string name_;
    Duration debounce_;
    bool down_;
    bool stuck_;
    bool ignored_;
    bool last_edge_down_ = false;
    std::optional<Time> settles_;
    std::optional<Time> repeats_;
    Time pressed_;
};

/// A quadrature encoder. Each change counts one forwards or back, so bounces cancel, and no timer
/// swallows a fast turn.
class Encoder {
public:
    /// `closed` has a bit for each of the two contacts. A detent is 4 changes, or 2.
    Encoder(int changes, unsigned closed) : changes_(changes), closed_(closed) {}

    /// 1 for a detent in which contact 0 led, -1 for one the other way, or 0.
    int edge(unsigned contact, bool closed);
    unsigned closed() const { return closed_; }

private:
    int changes_;
    unsigned closed_;
    int count_ = 0;
};

/// Adds the press and the release of one click: clockwise, if `direction` is above 0.
void add_click(std::vector<KeyEvent>& events, std::string_view knob, int direction);

} // namespace hd44780
