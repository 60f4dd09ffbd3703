#include "lcdpages/values/errand.h"

#include "base/error.h"
#include "common/spawn.h"
#include "screen/geometry.h"

#include <sys/eventfd.h>
#include <sys/wait.h>

#include <csignal>

namespace hd44780::pages {

void Errand::run(const Source& source) {
    Outcome last;
    try {
        last.reading = source.read(*this);
    } catch (const std::exception& error) {
        last.failure = error.what();
    }
    const std::lock_guard lock(mutex_);
    outcomes_.push_back(std::move(last));
    ended_ = true;
    ring();
}

void Errand::post(Outcome outcome) {
    const std::lock_guard lock(mutex_);
    if (outcomes_.size() >= most_columns) // No graph has more.
        outcomes_.pop_front();
    outcomes_.push_back(std::move(outcome));
    ring();
}

pid_t Errand::start_program(std::vector<std::string> command, int output, int errors) {
    const std::lock_guard lock(mutex_);
    if (cancelled_)
        throw Error(ErrorCode::cancelled, "it is no longer wanted");
    return program_ = client::spawn(std::move(command), output, errors);
}

int Errand::end_program() {
    std::unique_lock lock(mutex_);
    // Until it is waited for, no other process can get its id.
    const pid_t program = std::exchange(program_, 0);
    if (program == 0) // To kill(), that would mean this program's own group.
        return 0;
    ::kill(-program, SIGKILL);
    lock.unlock();
    int status = 0;
    while (::waitpid(program, &status, 0) < 0 && errno == EINTR)
        continue;
    return status;
}

bool Errand::take(std::deque<Outcome>& outcomes) {
    const std::lock_guard lock(mutex_);
    outcomes = std::exchange(outcomes_, {});
    return !ended_;
}

void Errand::cancel() {
    const std::lock_guard lock(mutex_);
    cancelled_ = true;
    if (program_ != 0)
        ::kill(-program_, SIGKILL);
}

void Errand::ring() const {
    if (bell_)
        ::eventfd_write(bell_->get(), 1);
}

} // namespace hd44780::pages
