#include "base/error.h"

#include <system_error>

namespace hd44780 {

std::string_view name_of(ErrorCode code) {
    switch (code) {
    case ErrorCode::syntax:
        return "syntax";
    case ErrorCode::invalid:
        return "invalid";
    case ErrorCode::not_found:
        return "not-found";
    case ErrorCode::limit:
        return "limit";
    case ErrorCode::module:
        return "module";
    case ErrorCode::device:
        return "unavailable";
    case ErrorCode::cancelled:
        return "cancelled";
    default:
        return "failed";
    }
}

Error os_error(ErrorCode code, std::string_view what, int number) {
    const bool refused = number == EACCES || number == EPERM;
    return {refused ? ErrorCode::permission : code, "cannot {}: {}", what,
            std::generic_category().message(number)};
}

} // namespace hd44780
