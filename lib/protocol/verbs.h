#pragma once

#include "base/error.h"
#include "protocol/verb_table.h"

/// Finding things in the table of verbs by their names.
namespace hd44780 {

/// Throws ErrorCode::syntax, suggesting the nearest verb.
const Verb& find_verb(std::string_view name);

/// Throws ErrorCode::syntax, suggesting the nearest option.
const Option& find_option(const Verb& verb, std::string_view name);

/// A line of a table that gives each verb of one kind its function.
template <typename Function>
struct Handler {
    std::string_view verb;
    Function function;
};

template <typename Handlers>
auto handler_of(const Verb& verb, const Handlers& handlers) {
    for (const auto& handler : handlers) {
        if (handler.verb == verb.name)
            return handler.function;
    }
    throw Error(ErrorCode::failed, "{} has no handler", verb.name);
}

} // namespace hd44780
