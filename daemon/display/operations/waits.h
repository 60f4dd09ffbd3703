#pragma once

#include "display/display.h"
#include "protocol/request.h"

#include <nlohmann/json.hpp>

namespace hd44780 {

/// A reply that must wait for the module.
struct PendingReply {
    Display::Checkpoint checkpoint;
    /// To call once the display has reached the checkpoint. Null for a plain "ok". May throw.
    nlohmann::json (*result)(Display&) = nullptr;
};

/// Starts a request of VerbKind::wait or ::slow_query.
PendingReply start_waiting(const Request& request, Display& display);

} // namespace hd44780
