#include "common/channel.h"

#include "base/limits.h"
#include "base/strings.h"
#include "protocol/reply.h"

#include <sys/socket.h>

#include <array>

namespace hd44780::client {
namespace {

/// Twice the largest batch that the daemon takes.
constexpr std::size_t most_unsent_bytes = 2 * limits::batch_requests * limits::line_bytes;

/// The reply to commit repeats a refusal, with its place in the batch.
void pass_over_refusal(std::string_view line) {
    try {
        parse_reply(line);
    } catch (const Error& error) {
        if (error.code() == ErrorCode::device)
            throw;
    }
}

} // namespace

void Channel::request(std::string_view line, Handler on_reply) {
    check_room();
    queue(line, std::move(on_reply));
}

void Channel::request_together(const std::vector<std::string>& lines, Handler on_reply) {
    check_room();
    queue("begin", pass_over_refusal);
    for (const std::string& line : lines)
        queue(line, pass_over_refusal);
    queue("commit", std::move(on_reply));
}

void Channel::transmit() {
    if (output_.empty())
        return;
    const ssize_t count =
        ::send(descriptor(), output_.data(), output_.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
    if (count >= 0)
        output_.erase(0, count);
    else if (errno != EAGAIN && errno != EINTR)
        output_.clear();
}

void Channel::receive() {
    std::array<char, 4096> block; // NOLINT(*-member-init): recv() fills what is used.
    const ssize_t count = ::recv(descriptor(), block.data(), block.size(), MSG_DONTWAIT);
    if (count < 0 && (errno == EAGAIN || errno == EINTR))
        return;
    if (count <= 0)
        throw Error(
            ErrorCode::device,
            "the daemon on {} closed the connection; see its log (journalctl -u 'hd44780d*')",
            printable(socket_.path));
    input_.append(block.data(), count);
    for (std::size_t end = input_.find('\n'); end != input_.npos; end = input_.find('\n')) {
        const std::string line = input_.substr(0, end);
        input_.erase(0, end + 1);
        dispatch(line);
    }
}

Error Channel::silence() const {
    return {ErrorCode::device,
            "the daemon on {} has not answered for {:g} s; see its log (journalctl -u 'hd44780d*')",
            printable(socket_.path), in_seconds(patience)};
}

void Channel::check_room() const {
    if (output_.size() > most_unsent_bytes)
        throw Error(
            ErrorCode::limit,
            "the daemon on {} does not read its requests; see its log (journalctl -u 'hd44780d*')",
            printable(socket_.path));
}

void Channel::queue(std::string_view line, Handler on_reply) {
    output_.append(line).push_back('\n');
    unanswered_.push_back(std::move(on_reply));
}

void Channel::dispatch(std::string_view line) {
    if (line.starts_with("event ") || unanswered_.empty()) {
        on_event_(line);
        return;
    }
    const Handler on_reply = std::move(unanswered_.front());
    unanswered_.pop_front();
    on_reply(line);
}

std::string cause_of_refusal(const Error& error) {
    std::string message = error.what();
    constexpr std::string_view end_of_preface = " of the batch: ";
    if (const std::size_t at = message.find(end_of_preface); at != message.npos)
        message.erase(0, at + end_of_preface.size());
    return message;
}

} // namespace hd44780::client
