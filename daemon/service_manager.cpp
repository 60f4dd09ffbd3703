#include "service_manager.h"

#include "base/strings.h"
#include "logging.h"
#include "protocol/reply.h"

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

std::string summary_of(const Display& display) {
    const Health& health = display.report().health;
    const Config& config = display.config();
    const Geometry& geometry = config.hardware.controller.geometry;
    const std::string size = fmt::format("{}x{}", geometry.columns, geometry.rows);
    if (!health.fault.empty())
        return "fault: " + health.fault;
    if (config.hardware.simulated())
        return fmt::format(
            "simulating a {} module, and touching no pin{}", size,
            config.path.empty() ? "" : "; to drive a real one, edit " + printable(config.path));
    if (health.hardware.empty())
        return fmt::format("waiting for the hardware of a {} module", size);
    return fmt::format("driving a {} module on {}", size, health.hardware);
}

ServiceManager::ServiceManager(EventLoop& loop, Display& display)
    : display_(display), watchdog_(loop, [this] { feed_watchdog(); }),
      subscription_(display.subscribe([this] { update_status(); })) {
    update_status();
    sd_notify(0, "READY=1");
    if (std::uint64_t timeout_us = 0; sd_watchdog_enabled(0, &timeout_us) > 0) {
        feeding_interval_ = std::chrono::microseconds(timeout_us) / 3;
        feed_watchdog();
    }
}

ServiceManager::~ServiceManager() {
    sd_notify(0, "STOPPING=1");
}

void ServiceManager::update_status() {
    const std::string status = summary_of(display_);
    if (std::exchange(status_, status) != status)
        sd_notifyf(0, "STATUS=%s", status.c_str());
}

void ServiceManager::feed_watchdog() {
    if (display_.module_busy_for() < feeding_interval_)
        sd_notify(0, "WATCHDOG=1");
    else
        log::error("the module thread is stuck in the kernel; leaving the watchdog unfed");
    watchdog_.set_in(feeding_interval_);
}

} // namespace hd44780
