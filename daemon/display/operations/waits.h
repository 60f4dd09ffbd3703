#pragma once

#include "display/display.h"
#include "protocol/request.h"

#include <nlohmann/json.hpp>

#include <functional>

namespace hd44780 {

/// A reply that must wait for the module.
struct PendingReply {
    Display::Checkpoint checkpoint;
    /// To call once the display has reached the checkpoint. Null for a plain "ok". May throw.
    std::function<nlohmann::json(Display&)> result;
};

/// Whether this query would find a menu that has ended and is about to leave the screen.
bool must_wait(const Request& query, const Display& display);

/// Starts a request of VerbKind::wait or ::slow_query, or a query that must wait.
PendingReply start_waiting(const Request& request, Display& display);

} // namespace hd44780
