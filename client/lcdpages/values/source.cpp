#include "lcdpages/values/source.h"

#include "lcdpages/values/read_job.h"
#include "lcdpages/values/thread_call.h"

namespace hd44780::pages {
namespace {

class ImmediateJob final : public ReadJob {
public:
    ImmediateJob(const JobContext& context, const Read& read) : ReadJob(context) {
        end(attempt([&] { return ReadOutcome{.reading = read()}; }));
    }
};

class ThreadJob final : public ReadJob {
public:
    ThreadJob(const JobContext& context, const std::function<ReadOutcome()>& read)
        : ReadJob(context), call_(
                                context.loop, [read] { return attempt(read); },
                                [this](ReadOutcome outcome) { end(std::move(outcome)); }) {}

private:
    ThreadCall<ReadOutcome> call_;
};

} // namespace

ReadOutcome attempt(const std::function<ReadOutcome()>& read) {
    try {
        return read();
    } catch (const std::exception& error) {
        return {.failure = failure_from(error)};
    }
}

Source read_at_once(const Read& read, Source::Traits traits) {
    // A `read` that keeps state, as a rate does, keeps it in this copy.
    const auto start = [read](const JobContext& context) {
        return std::make_unique<ImmediateJob>(context, read);
    };
    traits.is_instant = true;
    return {.start = start, .traits = traits};
}

Source read_on_thread(const Read& read, Source::Traits traits) {
    return read_outcome_on_thread([read] { return ReadOutcome{.reading = read()}; }, traits);
}

Source read_outcome_on_thread(const std::function<ReadOutcome()>& read, Source::Traits traits) {
    const auto start = [read](const JobContext& context) {
        return std::make_unique<ThreadJob>(context, read);
    };
    return {.start = start, .traits = traits};
}

} // namespace hd44780::pages
