#include "protocol/reply.h"

#include "base/strings.h"

namespace hd44780 {
namespace {

std::pair<std::string_view, std::string_view> cut_at_space(std::string_view line) {
    const std::size_t space = line.find(' ');
    return {line.substr(0, space), space == line.npos ? "" : line.substr(space + 1)};
}

} // namespace

std::string format_error(const Error& error) {
    return fmt::format("error {} {}", name_of(error.code()), error.what());
}

std::string_view parse_reply(std::string_view line) {
    const auto [kind, rest] = cut_at_space(line);
    if (kind == "ok" || kind == "event")
        return rest;
    if (kind != "error")
        throw Error(ErrorCode::device, "the reply {} is not from hd44780d; check the socket's path",
                    quote(line));
    const auto [name, message] = cut_at_space(rest);
    using enum ErrorCode;
    for (const ErrorCode code : {invalid, not_found, limit, module, device, cancelled}) {
        if (name == name_of(code))
            throw Error(code, "{}", printable(message));
    }
    throw Error(failed, "{}", printable(message));
}

} // namespace hd44780
