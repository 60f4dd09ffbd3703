#pragma once

#include "display/questions/questions.h"
#include "input/key_router.h"

namespace hd44780 {

/// What the requests of the socket and of D-Bus act on. It borrows the parts from the Daemon.
struct Backend {
    Display& display;
    Questions& questions;
    KeyRouter& keys;
    KeyFeeds& key_feeds;
};

} // namespace hd44780
