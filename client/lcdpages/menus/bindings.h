#pragma once

#include "base/keys.h"
#include "lcdpages/menus/item.h"

namespace hd44780::pages {

/// The requests that get a connection the keys that are bound, and the arrows while `layer` shows.
/// They take the place of its earlier ones.
std::vector<std::string> key_requests(const std::vector<Binding>& bindings,
                                      const std::string& layer);

/// The first for this event whose `when` holds. One for the knob's turn beats one for up or down.
/// Null if there is none.
const Binding* find_binding(const std::vector<Binding>& bindings, const KeyEvent& event,
                            const Readings& readings, Time now);

/// Whether a short press of this key is bound, whatever the conditions.
bool is_bound(const std::vector<Binding>& bindings, const KeyEvent& event);

} // namespace hd44780::pages
