#include "lcdpages/values/program_job.h"

#include "base/strings.h"
#include "lcdpages/values/error_output.h"

namespace hd44780::pages {
namespace {

constexpr std::size_t most_error_bytes = std::size_t{1024} * 1024;
constexpr std::size_t kept_error_bytes = 2048;

class WholeOutputJob final : public ProgramJob {
public:
    WholeOutputJob(const JobContext& context, std::vector<std::string> command, Duration timeout,
                   Interpret interpret, std::size_t most_bytes)
        : ProgramJob(context, std::move(command)), interpret_(std::move(interpret)),
          most_bytes_(most_bytes), deadline_(context.loop, [this, timeout] {
              abort(Error(ErrorCode::failed, "it has not ended after {:g} s", in_seconds(timeout)));
          }) {
        deadline_.set_in(timeout);
    }

private:
    void take_output(std::string_view piece) override {
        if (output_.size() + piece.size() > most_bytes_)
            throw Error(ErrorCode::limit, "it prints more than {} KiB", most_bytes_ / 1024);
        output_ += piece;
    }

    ReadOutcome conclude(const ProgramEnd& ended) override {
        deadline_.set(std::nullopt);
        return {.reading = interpret_(output_, ended), .warning = refusal_in(ended.errors)};
    }

    Interpret interpret_;
    std::size_t most_bytes_;
    std::string output_;
    Timer deadline_;
};

} // namespace

ReadError ProgramEnd::failure() const {
    return ReadError(failure_of_program(fmt::format("it ended with status {}", status), errors));
}

ProgramJob::ProgramJob(const JobContext& context, std::vector<std::string> command)
    : ReadJob(context), child_(context.loop, std::move(command),
                               {
                                   .output = [this](std::string_view piece) { on_output(piece); },
                                   .errors = [this](std::string_view piece) { on_errors(piece); },
                                   .ended = [this](int status) { on_end(status); },
                               }) {}

void ProgramJob::abort(const std::exception& reason) {
    if (!abort_reason_)
        abort_reason_ = failure_from(reason);
    child_.kill();
}

void ProgramJob::on_output(std::string_view piece) {
    error_bytes_ = 0;
    try {
        take_output(piece);
    } catch (const std::exception& error) {
        abort(error);
    }
}

void ProgramJob::on_errors(std::string_view piece) {
    errors_ += piece.substr(piece.size() - std::min(piece.size(), kept_error_bytes));
    errors_.erase(0, errors_.size() - std::min(errors_.size(), kept_error_bytes));
    take_errors(errors_);
    error_bytes_ += piece.size();
    if (error_bytes_ > most_error_bytes)
        abort(ReadError({.cause = "it floods its error output", .detail = quote(errors_)}));
}

void ProgramJob::on_end(int status) {
    if (abort_reason_)
        end({.failure = abort_reason_});
    else
        end(attempt([&] { return conclude({.status = status, .errors = errors_}); }));
}

Source read_by_program(const std::vector<std::string>& command, Duration timeout,
                       const Interpret& interpret, Source::Traits traits, std::size_t most_bytes) {
    traits.timeout = timeout;
    const auto start = [command, timeout, interpret, most_bytes](const JobContext& context) {
        return std::make_unique<WholeOutputJob>(context, command, timeout, interpret, most_bytes);
    };
    return {.start = start, .traits = traits};
}

} // namespace hd44780::pages
