#include "lcdpages/values/program_job.h"

#include "lcdpages/values/error_output.h"
#include "lcdpages/values/read_job.h"

namespace hd44780::pages {
namespace {

class ProgramJob final : public ReadJob {
public:
    ProgramJob(const JobContext& context, Program::Options options, Interpret interpret,
               std::size_t most_bytes)
        : ReadJob(context), interpret_(std::move(interpret)),
          program_(context.loop, std::move(options),
                   {.output = Program::collect_in(output_, most_bytes),
                    .ended = [this](const ProgramEnd& ended) {
                        end(attempt([&] { return conclude(ended); }));
                    }}) {}

private:
    ReadOutcome conclude(const ProgramEnd& ended) const {
        if (ended.killed_for)
            throw ended.failure();
        return {.reading = interpret_(output_, ended), .warning = refusal_in(ended.errors)};
    }

    Interpret interpret_;
    std::string output_;
    Program program_;
};

} // namespace

Source read_by_program(const std::vector<std::string>& command, Duration timeout,
                       const Interpret& interpret, Source::Traits traits, std::size_t most_bytes) {
    traits.timeout = timeout;
    const Program::Options options{.command = command, .timeout = timeout};
    const auto start = [options, interpret, most_bytes](const JobContext& context) {
        return std::make_unique<ProgramJob>(context, options, interpret, most_bytes);
    };
    return {.start = start, .traits = traits};
}

} // namespace hd44780::pages
