#include "protocol/verbs.h"

#include "base/strings.h"

namespace hd44780 {
namespace {

template <typename Row>
std::vector<std::string_view> names_of(const std::vector<Row>& rows) {
    std::vector<std::string_view> names;
    names.reserve(rows.size());
    for (const Row& row : rows)
        names.push_back(row.name);
    return names;
}

} // namespace

const Verb& find_verb(std::string_view name) {
    for (const Verb& verb : verbs()) {
        if (verb.name == name)
            return verb;
    }
    throw Error(ErrorCode::syntax, "unknown verb {}{}", quote(name),
                suggestion(name, names_of(verbs())));
}

const Option& find_option(const Verb& verb, std::string_view name) {
    if (const Option* option = verb.find_option(name))
        return *option;
    throw Error(ErrorCode::syntax, "{} has no option {}{}", verb.name, quote(name),
                suggestion(name, names_of(verb.options)));
}

} // namespace hd44780
