#include "runtime/server/connection.h"

#include "base/limits.h"
#include "runtime/logging.h"
#include "runtime/server/peer.h"

#include <sys/socket.h>

#include <array>

namespace hd44780 {
namespace {

constexpr std::size_t bytes_per_read = 8192;
constexpr std::size_t output_high_water = 8192;
constexpr Duration longest_turn = 1ms;

/// Gives back memory that a long line or reply took, so that idle clients stay cheap.
void trim_buffer(std::string& buffer) {
    if (buffer.capacity() > 512 && buffer.size() < buffer.capacity() / 4)
        buffer.shrink_to_fit();
}

std::uint64_t next_number() {
    static std::uint64_t last = 0;
    return ++last;
}

} // namespace

Connection::Connection(EventLoop& loop, Fd socket, const Protocol& protocol, std::size_t& backlog,
                       std::function<void()> finished)
    : loop_(loop), socket_(std::move(socket)), protocol_(protocol), number_(next_number()),
      finished_(std::move(finished)), backlog_(backlog),
      watch_(loop, socket_.get(), [this] { take_turn(); }), conversation_(protocol.start(*this)) {
    if (log::debug_enabled())
        log::debug(fmt::format("{} connected: {}", name(), describe_peer(socket_.get())));
}

std::string Connection::name() const {
    return fmt::format("{} client {}", protocol_.name, number_);
}

void Connection::check_room_for(std::string_view reply) const {
    if (reply.size() > output_high_water && backlog_ > limits::unread_bytes)
        throw Error(ErrorCode::limit, "the limit of {} MiB of unread replies is reached; try later",
                    limits::unread_bytes >> 20);
}

void Connection::send(std::string_view line) {
    if (is_dropping() && !told_of_drops_) {
        log::warning("a client does not read its replies, so they are dropped");
        told_of_drops_ = true;
    }
    if (hung_up_ || is_dropping())
        return;
    output_.append(line) += '\n';
    backlog_ += line.size() + 1;
    if (!in_turn_)
        watch_.wait_for(EPOLLOUT);
}

bool Connection::is_full() const {
    return output_.size() >= 8 * output_high_water;
}

void Connection::resume() {
    paused_ = false;
    if (!in_turn_)
        watch_.wait_for(EPOLLOUT);
}

void Connection::close() {
    input_ended_ = true;
    lingering_ = false;
    skipping_ = true;
}

void Connection::take_turn() {
    try {
        // What a client sent before it hung up still counts.
        if ((watch_.ready() & (EPOLLHUP | EPOLLERR)) != 0)
            hung_up_ = true;
        in_turn_ = true;
        transmit();
        if (may_deliver() && !input_ended_ && !has_line())
            receive();
        deliver_lines();
        transmit();
        in_turn_ = false;
        if (!is_finished())
            return watch();
    } catch (const std::exception& error) {
        log::error(fmt::format("dropping a client: {}", error.what()));
    }
    if (log::debug_enabled())
        log::debug(name() + " left");
    conversation_->on_closed();
    const auto finished = finished_; // It destroys this object.
    finished();
}

void Connection::receive() {
    std::array<char, bytes_per_read> block; // NOLINT(*-member-init): recv() fills what is used.
    const ssize_t count = ::recv(socket_.get(), block.data(), block.size(), MSG_DONTWAIT);
    if (count > 0) {
        input_.append(block.data(), static_cast<std::size_t>(count));
    } else if (count == 0 || (errno != EAGAIN && errno != EINTR)) {
        input_ended_ = true;
        if (!input_.empty())
            input_ += protocol_.line_ends.front();
    }
}

bool Connection::has_line() const {
    return input_.find_first_of(protocol_.line_ends) != std::string::npos;
}

void Connection::deliver_lines() {
    const Time deadline = steady_now() + longest_turn;
    std::string_view rest = input_;
    while (may_deliver() && !rest.empty() && steady_now() < deadline) {
        const std::size_t end = rest.find_first_of(protocol_.line_ends);
        std::string_view line = rest.substr(0, end);
        if (line.ends_with('\r'))
            line.remove_suffix(1);
        const bool overlong = line.size() > limits::line_bytes;
        if (end == rest.npos && !overlong && !skipping_)
            break;
        rest.remove_prefix(end == rest.npos ? rest.size() : end + 1);
        if (skipping_) {
            skipping_ = end == rest.npos || input_ended_;
        } else if (overlong) {
            skipping_ = end == rest.npos;
            conversation_->on_overlong_line();
        } else {
            conversation_->on_line(line);
        }
    }
    input_.erase(0, input_.size() - rest.size());
    trim_buffer(input_);
}

void Connection::transmit() {
    if (output_.empty())
        return;
    const ssize_t count =
        ::send(socket_.get(), output_.data(), output_.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
    if (count < 0 && errno != EAGAIN && errno != EINTR)
        hung_up_ = true;
    const std::size_t gone = hung_up_ ? output_.size() : std::max<ssize_t>(count, 0);
    output_.erase(0, gone);
    backlog_ -= gone;
    stalled_ = !output_.empty();
    trim_buffer(output_);
    if (output_.empty())
        conversation_->on_drained();
}

bool Connection::is_dropping() const {
    return protocol_.drops_unread && stalled_ && output_.size() >= output_high_water;
}

bool Connection::may_deliver() const {
    return !paused_ && (output_.size() < output_high_water || is_dropping());
}

bool Connection::is_finished() const {
    return input_ended_ && input_.empty() && output_.empty() && !paused_ &&
           (hung_up_ || !lingering_);
}

void Connection::watch() {
    if (paused_ && hung_up_) {
        watch_.suspend(); // A hang-up would be reported over and over.
        return conversation_->on_hang_up();
    }
    // A socket that has room is always ready for output, which serves to ask for another turn.
    const bool more_lines = may_deliver() && has_line();
    if (more_lines && protocol_.drops_unread) { // This one may never have room again.
        if (!next_turn_)
            next_turn_ = std::make_unique<Timer>(loop_, [this] { take_turn(); });
        next_turn_->set(steady_now());
    }
    std::uint32_t events = 0;
    if (may_deliver() && !input_ended_ && !more_lines)
        events |= EPOLLIN;
    if (more_lines || backed_up())
        events |= EPOLLOUT;
    watch_.wait_for(events);
}

} // namespace hd44780
