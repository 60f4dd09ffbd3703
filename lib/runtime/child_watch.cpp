#include "runtime/child_watch.h"

#include "base/error.h"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/wait.h>

#include <array>
#include <csignal>

namespace hd44780 {

ChildWatch::Pipe::Pipe(EventLoop& loop, Printed printed) : printed_(std::move(printed)) {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) < 0)
        throw os_error(ErrorCode::failed, "make a pipe");
    reader_ = Fd(ends[0]);
    writer_ = Fd(ends[1]);
    watch_.emplace(loop, reader_.get(), [this] {
        if (!deliver()) // Ready and yet empty: every writer has closed it.
            stop();
    });
}

bool ChildWatch::Pipe::deliver() {
    int waiting = 0;
    if (!watch_ || ::ioctl(reader_.get(), FIONREAD, &waiting) < 0 || waiting == 0)
        return false;
    std::string piece(waiting, '\0');
    const ssize_t count = ::read(reader_.get(), piece.data(), piece.size());
    if (count <= 0)
        return false;
    piece.resize(count);
    printed_(piece);
    return true;
}

void ChildWatch::Pipe::stop() {
    watch_.reset();
}

ChildWatch::ChildWatch(EventLoop& loop, std::vector<std::string> command, Callbacks callbacks,
                       std::vector<std::string> variables)
    : EventSource([this] { finish(); }), output_(loop, std::move(callbacks.output)),
      errors_(loop, std::move(callbacks.errors)), ended_(std::move(callbacks.ended)),
      child_(std::move(command), output_.take_writer().get(), errors_.take_writer().get(),
             std::move(variables)) {
    const auto handler = [](sd_event_source* source, const siginfo_t*, void* self) {
        if (self != nullptr)
            return fire(self);
        // The watch is gone. sd-event reaps the child after this, and frees the source.
        sd_event_source_set_floating(source, 0);
        return 0;
    };
    const int result = sd_event_add_child(loop.get(), &source_, child_.id(), WEXITED, handler,
                                          static_cast<EventSource*>(this));
    if (result < 0)
        child_.kill_group();
    check_sd(result, "watch a program");
}

// Even SIGKILL takes its time with a process that a failing disk holds.
ChildWatch::~ChildWatch() {
    if (child_.id() == 0)
        return;
    child_.kill_group();
    child_.release();
    sd_event_source_set_userdata(source_, nullptr);
    sd_event_source_set_floating(source_, 1);
    source_ = sd_event_source_unref(source_);
}

void ChildWatch::kill() {
    child_.kill_group();
    output_.stop();
    errors_.stop();
}

void ChildWatch::ask_to_end() const {
    if (child_.id() != 0)
        ::kill(child_.id(), SIGTERM);
}

// What the child left running may hold the pipes open, so their end is not waited for.
void ChildWatch::finish() {
    child_.kill_group();
    const int status = child_.wait().status;
    errors_.deliver();
    output_.deliver();
    errors_.stop();
    output_.stop();
    const auto ended = ended_; // It may destroy this object.
    ended(status);
}

} // namespace hd44780
