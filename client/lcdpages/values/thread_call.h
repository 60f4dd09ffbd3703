#pragma once

#include "base/error.h"
#include "runtime/event_loop.h"

#include <sys/eventfd.h>

#include <mutex>
#include <thread>

namespace hd44780::pages {

/// Calls a function that may block on a thread of its own, and gives its result to the event loop.
/// Nothing can end a thread that a dead disk or network holds, so none is ever waited for: the
/// function must own all that it uses, and must not throw. Destroying this drops the result.
template <typename Result>
class ThreadCall {
public:
    /// `done` may destroy this object.
    ThreadCall(EventLoop& loop, std::function<Result()> call, std::function<void(Result)> done)
        : done_(std::move(done)), shared_(std::make_shared<Shared>()),
          wake_up_watch_(loop, shared_->wake_up_fd.get(), [this] { take_result(); }) {
        std::thread([shared = shared_, call = std::move(call)] {
            Result result = call();
            const std::lock_guard lock(shared->mutex);
            shared->result = std::move(result);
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

        Fd wake_up_fd; ///< Readable once `result` is set.
        std::mutex mutex;
        Result result;
    };

    void take_result() {
        wake_up_watch_.suspend();
        std::unique_lock lock(shared_->mutex);
        Result result = std::move(shared_->result);
        lock.unlock();
        const std::function<void(Result)> done = std::move(done_);
        done(std::move(result));
    }

    std::function<void(Result)> done_;
    std::shared_ptr<Shared> shared_;
    IoWatch wake_up_watch_;
};

} // namespace hd44780::pages
