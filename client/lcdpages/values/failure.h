#pragma once

#include "base/error.h"

namespace hd44780::pages {

/// Why a value has no reading. A command or a reading may hold a password, so there are two parts.
struct Failure {
    std::string cause;  ///< Cites neither, and so may go to the log.
    std::string detail; ///< Only for the debug log, and for the user's own terminal.

    explicit operator bool() const { return !cause.empty(); }
    std::string in_full() const { return detail.empty() ? cause : cause + ": " + detail; }
    bool operator==(const Failure&) const = default;
};

/// An Error whose message is the cause.
class ReadError : public Error {
public:
    explicit ReadError(const Failure& failure)
        : Error(ErrorCode::failed, "{}", failure.cause), detail_(failure.detail) {}

    const std::string& detail() const { return detail_; }

private:
    std::string detail_;
};

inline Failure failure_from(const std::exception& error) {
    const auto* with_detail = dynamic_cast<const ReadError*>(&error);
    return {.cause = error.what(), .detail = with_detail != nullptr ? with_detail->detail() : ""};
}

} // namespace hd44780::pages
