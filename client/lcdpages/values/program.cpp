#include "lcdpages/values/program.h"

#include "base/strings.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>

namespace hd44780::pages {
namespace {

constexpr std::size_t flood_bytes = std::size_t{64} * 1024;
constexpr std::size_t complaint_bytes = 200;

/// Returns the end to write to.
Fd open_pipe(Fd& reader) {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) < 0)
        throw os_error(ErrorCode::failed, "make a pipe");
    reader = Fd(ends[0]);
    return Fd(ends[1]);
}

/// Closes the pipe at its end.
std::string take_from(Fd& pipe) {
    std::array<char, 8192> block{};
    const ssize_t count = ::read(pipe.get(), block.data(), block.size());
    if (count <= 0)
        pipe = Fd();
    return {block.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0))};
}

} // namespace

Program::Program(Errand& errand, std::vector<std::string> command) : errand_(errand) {
    const Fd output = open_pipe(output_);
    const Fd errors = open_pipe(errors_);
    id_ = errand_.start_program(std::move(command), output.get(), errors.get());
}

Program::~Program() {
    finish();
}

std::optional<std::string> Program::read(Time deadline) {
    // What it leaves running may hold its output open, so its end is looked for, ever less often.
    for (Duration pause = 1ms;; pause = std::min<Duration>(pause * 2, 2s)) {
        const bool ended = has_ended();
        const auto wait = std::chrono::ceil<std::chrono::milliseconds>(
            ended ? 0ns : std::clamp(deadline - steady_now(), 0ns, pause));
        std::array<pollfd, 2> pipes{{{output_.get(), POLLIN, 0}, {errors_.get(), POLLIN, 0}}};
        ::poll(pipes.data(), pipes.size(), static_cast<int>(wait.count()));
        if (pipes[1].revents != 0) {
            const std::string more = take_from(errors_);
            complaint_ += more.substr(0, complaint_bytes - complaint_.size());
            if ((error_bytes_ += more.size()) > flood_bytes * 16)
                throw Error(ErrorCode::limit, "it floods its error output: {}", quote(complaint_));
        }
        if (pipes[0].revents != 0) {
            if (std::string piece = take_from(output_); !piece.empty()) {
                error_bytes_ = 0;
                return piece;
            }
            pause = 500us;
        } else if (ended) {
            return std::nullopt;
        }
        if (steady_now() >= deadline)
            return "";
    }
}

std::string Program::read_to_end(Duration timeout) {
    const Time deadline = steady_now() + timeout;
    std::string all;
    while (const auto piece = read(deadline)) {
        if (piece->empty() || steady_now() > deadline)
            throw Error(ErrorCode::failed, "it has not ended after {:g} s", in_seconds(timeout));
        if (all.append(*piece).size() > flood_bytes)
            throw Error(ErrorCode::limit, "it prints more than {} KiB", flood_bytes / 1024);
    }
    return all;
}

int Program::finish() {
    if (!status_) {
        const int status = errand_.end_program();
        status_ = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    }
    return *status_;
}

Error Program::failure() const {
    const std::string_view line = split(trim(complaint_), '\n').front();
    return {ErrorCode::failed, "it ended with status {}{}{}", status_.value_or(0),
            line.empty() ? "" : ": ", printable(line)};
}

bool Program::has_ended() const {
    siginfo_t info{};
    return ::waitid(P_PID, id_, &info, WEXITED | WNOHANG | WNOWAIT) < 0 || info.si_pid != 0;
}

} // namespace hd44780::pages
