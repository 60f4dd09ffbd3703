#pragma once

#include "base/clock.h"
#include "content/menu/menu.h"
#include "protocol/request.h"

#include <nlohmann/json_fwd.hpp>

namespace hd44780 {

/// The checked items of a `menu` or `items` request. `before` is how many have come already.
std::vector<std::string> read_items(const Request& request, std::size_t before);

/// A checked `menu` or `ask` request.
struct Question {
    /// `earlier_items` come before a menu's own.
    explicit Question(const Request& request, const std::vector<std::string>& earlier_items = {});

    /// The numbers count from 1.
    void mark_items(const std::vector<int>& hidden, const std::vector<int>& leading);
    /// Takes the texts and marks of another with as many items. The same item stays selected; it
    /// returns false if that one has gone.
    bool revise(const Question& other, const menu::Keypad& keypad);

    /// The reply that the keys since the last call have brought, or null.
    nlohmann::json take_answer();
    /// The value of a live slider, if it has changed since the last call.
    std::optional<std::string> take_change();

    menu::Menu menu;
    Duration timeout{}; ///< Zero for none.
    bool is_list = false;
    std::optional<int> live_value; ///< As last told.
    menu::ItemId root = 0;
};

} // namespace hd44780
