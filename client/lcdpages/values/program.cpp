#include "lcdpages/values/program.h"

#include "base/strings.h"
#include "lcdpages/values/error_output.h"

namespace hd44780::pages {

ReadError ProgramEnd::failure() const {
    if (killed_for)
        return ReadError(killed_for);
    return ReadError(failure_of_program(fmt::format("it ended with status {}", status), errors));
}

Program::Program(EventLoop& loop, Options options, Callbacks callbacks)
    : callbacks_(std::move(callbacks)),
      child_(loop, std::move(options.command),
             {
                 .output = [this](std::string_view piece) { on_output(piece); },
                 .errors = [this](std::string_view piece) { on_errors(piece); },
                 .ended = [this](int status) { on_end(status); },
             },
             std::move(options.variables)),
      deadline_(loop, [this, seconds = in_seconds(options.timeout.value_or(0s))] {
          kill({.cause = fmt::format("it has not ended after {:g} s", seconds),
                .brief = "took too long"});
      }) {
    if (options.timeout)
        deadline_.set_in(*options.timeout);
}

std::function<void(std::string_view)> Program::collect_in(std::string& output,
                                                          std::size_t most_bytes) {
    return [&output, most_bytes](std::string_view piece) {
        if (output.size() + piece.size() > most_bytes)
            throw Error(ErrorCode::limit, "it prints more than {} KiB", most_bytes / 1024);
        output += piece;
    };
}

void Program::kill(const Failure& reason) {
    if (!end_.killed_for)
        end_.killed_for = reason;
    child_.kill();
}

void Program::on_output(std::string_view piece) {
    error_bytes_ = 0;
    try {
        callbacks_.output(piece);
    } catch (const std::exception& error) {
        kill(failure_from(error));
    }
}

void Program::on_errors(std::string_view piece) {
    constexpr std::size_t most_error_bytes = std::size_t{1024} * 1024;
    constexpr std::size_t kept_bytes = 2048;
    std::string& errors = end_.errors;
    errors += piece.substr(piece.size() - std::min(piece.size(), kept_bytes));
    errors.erase(0, errors.size() - std::min(errors.size(), kept_bytes));
    if (callbacks_.errors)
        callbacks_.errors(errors);
    error_bytes_ += piece.size();
    if (error_bytes_ > most_error_bytes)
        kill({.cause = "it floods its error output", .detail = quote(errors)});
}

void Program::on_end(int status) {
    deadline_.set(std::nullopt);
    end_.status = status;
    const auto ended = callbacks_.ended; // It may destroy this object.
    ended(ProgramEnd(end_));
}

} // namespace hd44780::pages
