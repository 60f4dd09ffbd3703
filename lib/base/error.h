#pragma once

#include <fmt/core.h>

#include <cerrno>
#include <stdexcept>
#include <string>
#include <string_view>

namespace hd44780 {

enum class ErrorCode {
    syntax,     ///< A request that does not follow the grammar.
    invalid,    ///< A value that is out of range or of the wrong kind.
    not_found,  ///< A name that nothing has.
    limit,      ///< One of base/limits.h.
    module,     ///< The module does not answer as it should.
    device,     ///< The kernel cannot give or drive a chip, bus or line.
    permission, ///< The kernel refused this user.
    config,     ///< A configuration that cannot work until it is edited.
    cancelled,  ///< The user declined, or interrupted.
    failed,     ///< Anything else.
};

/// The one exception of this project. Its message is a single line of valid UTF-8 that names the
/// thing, the cause and, where there is one, the way out. Users' text enters it through quote().
class Error : public std::runtime_error {
public:
    template <typename... Args>
    Error(ErrorCode code, fmt::format_string<Args...> format, Args&&... args)
        : std::runtime_error(fmt::format(format, std::forward<Args>(args)...)), code_(code) {}

    ErrorCode code() const { return code_; }

private:
    ErrorCode code_;
};

/// The code as the socket protocol spells it.
std::string_view name_of(ErrorCode code);

/// "cannot WHAT: REASON". A refusal gets ErrorCode::permission in place of `code`.
Error os_error(ErrorCode code, std::string_view what, int number = errno);

} // namespace hd44780
