#include "lcdpages/values/source.h"

#include "base/error.h"
#include "lcdpages/values/read_job.h"

#include <sys/eventfd.h>

#include <mutex>
#include <thread>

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
        : ReadJob(context), shared_(std::make_shared<Shared>()),
          wake_up_watch_(context.loop, shared_->wake_up_fd.get(), [this] { take_result(); }) {
        // Nothing can end a thread that a dead network disk holds, so none is ever waited for.
        std::thread([shared = shared_, read] {
            ReadOutcome outcome = attempt(read);
            const std::lock_guard lock(shared->mutex);
            shared->outcome = std::move(outcome);
            ::eventfd_write(shared->wake_up_fd.get(), 1);
        }).detach();
    }

private:
    /// All that the thread and the event loop share.
    struct Shared {
        Shared() : wake_up_fd(::eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)) {
            if (!wake_up_fd)
                throw os_error(ErrorCode::failed, "make an eventfd");
        }

        Fd wake_up_fd; ///< Readable once `outcome` is set.
        std::mutex mutex;
        ReadOutcome outcome;
    };

    void take_result() {
        wake_up_watch_.suspend();
        const std::lock_guard lock(shared_->mutex);
        end(std::move(shared_->outcome));
    }

    std::shared_ptr<Shared> shared_;
    IoWatch wake_up_watch_;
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
