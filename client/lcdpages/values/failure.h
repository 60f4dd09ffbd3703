#pragma once

#include "base/error.h"

namespace hd44780::pages {

/// Why a value has no reading. A command or a reading may hold a password, so the log gets only a
/// part.
struct Failure {
    std::string cause;  ///< Cites neither, and so may go to the log.
    std::string detail; ///< Only for the debug log, and for the user's own terminal.
    std::string brief;  ///< A few words for the display, if an action fails for this. May be empty.

    explicit operator bool() const { return !cause.empty(); }
    std::string in_full() const { return detail.empty() ? cause : cause + ": " + detail; }
    bool operator==(const Failure&) const = default;
};

/// An Error whose message is the cause.
class ReadError : public Error {
public:
    explicit ReadError(const Failure& failure)
        : Error(ErrorCode::failed, "{}", failure.cause), failure_(failure) {}

    const Failure& failure() const { return failure_; }

private:
    Failure failure_;
};

inline Failure failure_from(const std::exception& error) {
    if (const auto* read_error = dynamic_cast<const ReadError*>(&error))
        return read_error->failure();
    return {.cause = error.what()};
}

} // namespace hd44780::pages
