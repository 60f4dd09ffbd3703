#pragma once

#include "display/display.h"
#include "protocol/request.h"

#include <nlohmann/json.hpp>

namespace hd44780 {

/// The reply to a verb of VerbKind::query. Its strings are safe on a protocol line and on D-Bus.
nlohmann::json answer_query(const Request& request, Display& display);

/// The reply to `sync` or `doctor`, which must wait for the module.
class PendingReply {
public:
    PendingReply(const Verb& verb, Display& display);

    bool is_ready() const { return display_.has_reached(checkpoint_); }
    /// Null for a plain "ok". May throw.
    nlohmann::json result() const;

private:
    Display& display_;
    bool doctor_;
    Display::Checkpoint checkpoint_;
};

} // namespace hd44780
