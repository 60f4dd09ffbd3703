#include "runtime/service_manager.h"

#include "base/strings.h"
#include "protocol/reply.h"
#include "runtime/logging.h"

#include <fcntl.h>
#include <sys/socket.h>
#include <systemd/sd-daemon.h>

namespace hd44780 {

Fd inherited_socket() {
    const int count = check_sd(sd_listen_fds(1), "take over the socket from systemd");
    if (count == 0)
        return {};
    if (count > 1 || sd_is_socket_unix(SD_LISTEN_FDS_START, SOCK_STREAM, 1, nullptr, 0) <= 0)
        throw Error(ErrorCode::config, "the socket unit must have one ListenStream=, with a path");
    ::fcntl(SD_LISTEN_FDS_START, F_SETFL, O_NONBLOCK);
    return Fd(SD_LISTEN_FDS_START);
}

void report_failed_start(const Fd& inherited, std::string_view reason) {
    sd_notifyf(0, "STATUS=%s", printable(reason).c_str());
    const std::string line =
        format_error({ErrorCode::device, "hd44780d cannot start: {}", printable(reason)}) + '\n';
    for (int turned_away = 0; inherited && turned_away < SOMAXCONN; ++turned_away) {
        const Fd client(::accept4(inherited.get(), nullptr, nullptr, SOCK_CLOEXEC));
        if (!client)
            break;
        ::send(client.get(), line.data(), line.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
    }
}

ServiceManager::ServiceManager(EventLoop& loop, const std::string& status,
                               std::function<Duration()> busy_for)
    : busy_for_(std::move(busy_for)), watchdog_(loop, [this] { feed_watchdog(); }) {
    set_status(status);
    sd_notify(0, "READY=1");
    if (std::uint64_t timeout_us = 0; sd_watchdog_enabled(0, &timeout_us) > 0) {
        feeding_interval_ = std::chrono::microseconds(timeout_us) / 3;
        feed_watchdog();
    }
}

ServiceManager::~ServiceManager() {
    sd_notify(0, "STOPPING=1");
}

void ServiceManager::set_status(const std::string& status) {
    if (status == status_)
        return;
    status_ = status;
    sd_notifyf(0, "STATUS=%s", status.c_str());
}

void ServiceManager::feed_watchdog() {
    if (busy_for_() < feeding_interval_)
        sd_notify(0, "WATCHDOG=1");
    else
        log::error("the module thread is stuck in a call to the kernel, so systemd's watchdog will "
                   "restart the daemon; check the wiring, and see dmesg");
    watchdog_.set_in(feeding_interval_);
}

} // namespace hd44780
