#include "lcdpages/system/system_client.h"

#include "base/strings.h"
#include "protocol/socket_path.h"

#include <sys/socket.h>

#include <array>
#include <cstdlib>

namespace hd44780::pages {
namespace {

Fd connect_to_helper(const std::string& request) {
    const char* given = std::getenv("LCDPAGES_SYSTEM_SOCKET");
    const std::string path = given != nullptr ? given : "/run/lcdpages/system.helper";
    Fd socket = connect_unix(path, SOCK_NONBLOCK);
    if (!socket || ::send(socket.get(), request.data(), request.size(), MSG_NOSIGNAL) < 0)
        throw Error(ErrorCode::failed, "{}; system actions work only in the service lcdpages",
                    os_error(ErrorCode::failed, "reach " + printable(path)).what());
    return socket;
}

} // namespace

SystemRequest::SystemRequest(EventLoop& loop, const std::string& instance,
                             const SystemAction& action,
                             std::function<void(const Failure& failure)> done)
    : done_(std::move(done)), socket_(connect_to_helper(instance + '\n' + action.text() + '\n')),
      watch_(loop, socket_.get(), [this] { receive(); }),
      deadline_(loop, [this] { finish("systemd has not answered in time"); }) {
    deadline_.set_in(longest_system_action);
}

void SystemRequest::receive() {
    std::array<char, 1024> block{};
    const ssize_t count = ::recv(socket_.get(), block.data(), block.size(), 0);
    if (count < 0 && errno == EAGAIN)
        return;
    if (count > 0)
        reply_.append(block.data(), count);
    if (reply_ == "ok\n")
        finish("");
    else if (reply_.ends_with('\n') || reply_.size() >= block.size())
        finish(printable(trim(reply_)));
    else if (count <= 0)
        finish("the helper has not answered; see journalctl -u 'lcdpages-system*'");
}

void SystemRequest::finish(const std::string& cause) {
    watch_.suspend();
    deadline_.set(std::nullopt);
    const auto done = done_; // It may destroy this object.
    done({.cause = cause});
}

} // namespace hd44780::pages
