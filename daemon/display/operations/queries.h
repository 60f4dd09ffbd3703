#pragma once

#include "display/display.h"
#include "protocol/request.h"

#include <nlohmann/json.hpp>

namespace hd44780 {

/// The reply to a verb of VerbKind::query. Its strings are UTF-8.
nlohmann::json answer_query(const Request& request, Display& display);

/// Whether the reply to this query has the values.
inline bool lists_values(const Request& query) {
    return query.verb->name == "values";
}

} // namespace hd44780
