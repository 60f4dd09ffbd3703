#include "display/operations/request_log.h"

#include "runtime/logging.h"

#include <algorithm>

namespace hd44780 {
namespace {

std::string_view loggable(const Value& value, std::string_view spelled) {
    return value.is_private ? "(hidden)" : spelled;
}

bool may_cite_private_values(std::string_view name) {
    const auto verb = std::ranges::find(verbs(), name, &Verb::name);
    if (verb == verbs().end())
        return false;
    const auto is_private = [](const auto& part) { return part.value.is_private; };
    // A batch fails with the message of one of its requests.
    return verb->ends_batch || std::ranges::any_of(verb->options, is_private) ||
           std::ranges::any_of(verb->arguments, is_private);
}

} // namespace

void log_request(std::string_view client, const Request& request) {
    const Verb& verb = *request.verb;
    std::string line(verb.name);
    for (const auto& [name, spelled] : request.options)
        line += fmt::format(" {}={}", name, loggable(find_option(verb, name).value, spelled));
    for (std::size_t i = 0; i < request.arguments.size(); ++i) {
        const Value& value = verb.argument_at(i).value;
        line.append(" ").append(loggable(value, request.arguments[i]));
        if (value.is_private) // How many there are is private too.
            break;
    }
    if (!request.text.empty())
        line.append(" ").append(loggable(verb.arguments.back().value, request.text));
    log::debug(fmt::format("{}: {}", client, line));
}

void log_refusal(std::string_view client, std::string_view verb, const Error& error) {
    std::string line = fmt::format("{} gets error {}", client, name_of(error.code()));
    if (may_cite_private_values(verb))
        line += fmt::format(" for {}", verb);
    else
        line += fmt::format(": {}", error.what());
    log::debug(line);
}

} // namespace hd44780
