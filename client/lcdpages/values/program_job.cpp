#include "lcdpages/values/program_job.h"

#include "base/strings.h"

namespace hd44780::pages {
namespace {

constexpr std::size_t most_output_bytes = std::size_t{64} * 1024;
constexpr std::size_t most_error_bytes = std::size_t{1024} * 1024;
constexpr std::size_t kept_error_bytes = 200;

class WholeOutputJob final : public ProgramJob {
public:
    WholeOutputJob(const JobContext& context, std::vector<std::string> command, Duration timeout,
                   Interpret interpret)
        : ProgramJob(context, std::move(command)), interpret_(std::move(interpret)),
          deadline_(context.loop, [this, timeout] {
              abort(Error(ErrorCode::failed, "it has not ended after {:g} s", in_seconds(timeout)));
          }) {
        deadline_.set_in(timeout);
    }

private:
    void take_output(std::string_view piece) override {
        output_ += piece;
        if (output_.size() > most_output_bytes)
            throw Error(ErrorCode::limit, "it prints more than {} KiB", most_output_bytes / 1024);
    }

    Reading conclude(const ProgramEnd& ended) override {
        deadline_.set(std::nullopt);
        return interpret_(output_, ended);
    }

    Interpret interpret_;
    std::string output_;
    Timer deadline_;
};

} // namespace

Error ProgramEnd::failure() const {
    const std::string_view line = split(trim(errors), '\n').front();
    if (line.empty())
        return {ErrorCode::failed, "it ended with status {}", status};
    return {ErrorCode::failed, "it ended with status {}: {}", status, printable(line)};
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
        abort_reason_ = reason.what();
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
    errors_ += piece.substr(0, kept_error_bytes - errors_.size());
    error_bytes_ += piece.size();
    if (error_bytes_ > most_error_bytes)
        abort(Error(ErrorCode::limit, "it floods its error output: {}", quote(errors_)));
}

void ProgramJob::on_end(int status) {
    if (abort_reason_)
        end({.failure = *abort_reason_});
    else
        end(attempt([&] { return conclude({.status = status, .errors = errors_}); }));
}

Source read_by_program(const std::vector<std::string>& command, Duration timeout,
                       const Interpret& interpret, Source::Traits traits) {
    const auto start = [command, timeout, interpret](const JobContext& context) {
        return std::make_unique<WholeOutputJob>(context, command, timeout, interpret);
    };
    return {.start = start, .traits = traits};
}

} // namespace hd44780::pages
