#pragma once

#include "common/loop_link.h"

#include <deque>

namespace hd44780::pages {

/// Hears of key presses on a connection of its own, and hands them on one at a time. While one is
/// being dealt with it reads no more, so a flood of presses waits in the daemon.
class KeyListener {
public:
    struct Callbacks {
        /// The daemon now tells of every key.
        client::LoopLink::Done listening;
        /// For a press or a repeat. finish_key() must follow, from here or later.
        std::function<void(const std::string& key)> pressed;
        client::LoopLink::Failed failed;
    };

    /// Throws as connect_to() does.
    KeyListener(EventLoop& loop, const client::Target& target, Callbacks callbacks);

    void finish_key();

private:
    void take_event(std::string_view text);
    void hand_on();

    Callbacks callbacks_;
    client::LoopLink link_;
    std::deque<std::string> keys_; ///< The first is being dealt with.
    Deferred next_key_;
};

} // namespace hd44780::pages
