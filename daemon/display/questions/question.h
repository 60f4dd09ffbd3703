#pragma once

#include "base/clock.h"
#include "content/menu/menu.h"
#include "protocol/request.h"

#include <nlohmann/json_fwd.hpp>

namespace hd44780 {

/// A checked `menu` or `ask` request.
struct Question {
    explicit Question(const Request& request);

    /// The reply that the keys since the last call have brought, or null.
    nlohmann::json take_answer();

    menu::Menu menu;
    Duration timeout{}; ///< Zero for none.
    bool is_list = false;
};

} // namespace hd44780
