#pragma once

#include "input/key_feed.h"
#include "protocol/request.h"

#include <nlohmann/json_fwd.hpp>

namespace hd44780 {

/// Checks a `keys` request.
KeyInterest read_key_interest(const Request& request);

/// What its client gets for an event.
nlohmann::json describe_key(const KeyEvent& event);

using OwnFeeds = std::vector<std::shared_ptr<KeyFeed>>;

/// Keeps a client's new feed: in the place of its others, or with the option `add` beside them.
void keep_feed(OwnFeeds& feeds, std::shared_ptr<KeyFeed> feed, const Request& request);

} // namespace hd44780
