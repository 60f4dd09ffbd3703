#include "common/link.h"

#include "base/strings.h"
#include "protocol/reply.h"
#include "protocol/socket_path.h"

#include <grp.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include <array>
#include <cstdlib>

namespace hd44780::client {
namespace {

constexpr int patience_seconds = 30;

std::vector<std::string> candidates(const Target& target) {
    if (!target.socket.empty())
        return {target.socket};
    const char* from_environment = std::getenv("LCDCTL_SOCKET");
    if (target.instance.empty() && from_environment != nullptr && *from_environment != '\0')
        return {from_environment};
    const std::string_view instance = target.instance.empty() ? main_instance : target.instance;
    check_instance_name(instance);
    if (!user_socket_folder_is_own())
        return {system_socket_path(instance)};
    return {system_socket_path(instance), user_socket_path(instance)};
}

void set_patience(const Fd& socket, int seconds) {
    const timeval patience{seconds, 0};
    ::setsockopt(socket.get(), SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
}

Error refusal(const std::string& path) {
    struct stat socket {};
    const group* owner = ::stat(path.c_str(), &socket) == 0 ? ::getgrgid(socket.st_gid) : nullptr;
    if (owner == nullptr || owner->gr_gid == 0)
        return {ErrorCode::permission, "no permission to use {}; try as root", printable(path)};
    return {ErrorCode::permission,
            "no permission to use {0}; join the group {1} (sudo adduser $USER {1}), then log in "
            "again",
            printable(path), printable(owner->gr_name)};
}

} // namespace

Link::Link(const Target& target) {
    const std::vector<std::string> paths = candidates(target);
    std::optional<Error> obstacle;
    for (const std::string& path : paths) {
        path_ = path;
        socket_ = connect_unix(path);
        if (socket_) {
            set_patience(socket_, patience_seconds);
            return;
        }
        if (errno == EACCES || errno == EPERM)
            obstacle = refusal(path);
    }
    throw obstacle.value_or(Error(ErrorCode::device,
                                  "no daemon is listening on {}; start hd44780d, or give --socket",
                                  printable(alternatives({paths.begin(), paths.end()}))));
}

// A failure shows in receive(), after any line in which the daemon says why it hung up.
void Link::send(std::string lines) {
    lines += '\n';
    for (std::string_view rest = lines; !rest.empty();) {
        const ssize_t count = ::send(socket_.get(), rest.data(), rest.size(), MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR)
            return;
        rest.remove_prefix(std::max<ssize_t>(count, 0));
    }
}

std::string Link::receive() {
    std::size_t end = 0;
    while ((end = input_.find('\n')) == std::string::npos) {
        std::array<char, 4096> block{};
        const ssize_t count = ::recv(socket_.get(), block.data(), block.size(), 0);
        if (count < 0 && errno == EAGAIN)
            throw Error(ErrorCode::device, "the daemon on {} has not answered for {} s",
                        printable(path_), patience_seconds);
        if (count == 0 || (count < 0 && errno != EINTR))
            throw Error(ErrorCode::device, "the daemon on {} closed the connection; see its log",
                        printable(path_));
        input_.append(block.data(), std::max<ssize_t>(count, 0));
    }
    const std::string line = input_.substr(0, end);
    input_.erase(0, end + 1);
    return std::string(parse_reply(line));
}

nlohmann::json Link::ask(const std::string& query) {
    send(query);
    return nlohmann::json::parse(receive());
}

void Link::change(const std::string& line) {
    send(line + "\nsync");
    receive();
    receive();
}

void Link::change_together(const std::vector<std::string>& lines) {
    // A few at a time, since the daemon stops reading from a client whose replies pile up.
    constexpr std::size_t most_unanswered = 32;
    std::string piece = "begin\n";
    std::size_t unanswered = 1;
    const auto exchange = [&](const std::string& last) {
        send(std::exchange(piece, {}) + last);
        for (; unanswered > 0; --unanswered)
            skip_reply();
    };
    for (const std::string& line : lines) {
        if (++unanswered == most_unanswered)
            exchange(line);
        else
            piece.append(line).push_back('\n');
    }
    exchange("commit");
    receive();
}

// The reply to commit repeats a refusal, with its place in the batch.
void Link::skip_reply() {
    try {
        receive();
    } catch (const Error& error) {
        if (error.code() == ErrorCode::device)
            throw;
    }
}

void Link::sync() {
    send("sync");
    receive();
}

void Link::wait_for_ever() {
    set_patience(socket_, 0);
}

} // namespace hd44780::client
