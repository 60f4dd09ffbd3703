#pragma once

#include "base/keys.h"
#include "runtime/event_loop.h"

#include <map>
#include <memory>
#include <vector>

namespace hd44780 {

/// What a client asks for with the request `keys`.
struct KeyInterest {
    std::vector<std::string> names; ///< None, for every key.
    bool grabs = false;
    bool long_presses = false;
    std::string layer; ///< If not empty, it grabs only while that shows.

    bool includes(const KeyEvent& event) const;
};

/// The events of one client. For one that wants long presses, it holds each press back until it is
/// known which kind it is.
class KeyFeed {
public:
    using Deliver = std::function<void(const KeyEvent&)>;

    KeyFeed(EventLoop& loop, KeyInterest interest, Deliver deliver);

    const KeyInterest& interest() const { return interest_; }
    void pass(const KeyEvent& event);

private:
    struct Undecided {
        KeyEvent press;
        Time becomes_long;
    };

    void deliver_long_presses();

    KeyInterest interest_;
    Deliver deliver_;
    std::map<std::string, Undecided> undecided_;
    Timer timer_;
};

/// The feeds of all clients. Each lasts as long as its client keeps it.
class KeyFeeds {
public:
    explicit KeyFeeds(EventLoop& loop) : loop_(loop) {}

    [[nodiscard]] std::shared_ptr<KeyFeed> add(KeyInterest interest, KeyFeed::Deliver deliver);
    std::vector<std::shared_ptr<KeyFeed>> newest_first() const;
    /// Passes it to those that do not grab.
    void tell_listeners(const KeyEvent& event) const;

private:
    EventLoop& loop_;
    std::vector<std::weak_ptr<KeyFeed>> feeds_;
};

} // namespace hd44780
