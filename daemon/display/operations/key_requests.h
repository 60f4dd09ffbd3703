#pragma once

#include "input/key_feed.h"
#include "protocol/request.h"

#include <nlohmann/json_fwd.hpp>

namespace hd44780 {

/// Checks a `keys` request.
KeyInterest read_key_interest(const Request& request);

/// What its client gets for an event.
nlohmann::json describe_key(const KeyEvent& event);

} // namespace hd44780
