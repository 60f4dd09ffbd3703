#include "module/light_helper.h"

#include "base/strings.h"
#include "base/values.h"
#include "config/reader.h"
#include "hardware/backlight/class_backlight.h"
#include "protocol/socket_path.h"
#include "transports/transports.h"

#include <poll.h>
#include <sys/socket.h>

namespace hd44780 {
namespace {

// The protocol: a line with the instance; then lines with a percentage, each of which is answered
// by a line that is empty or says what failed.

void send_line(int socket, const std::string& text) {
    const std::string line = text + '\n';
    ::send(socket, line.data(), line.size(), MSG_NOSIGNAL); // A failure shows in receive_line().
}

std::optional<std::string> receive_line(int socket) {
    std::string line;
    char byte = 0;
    while (line.size() < 4096 && ::recv(socket, &byte, 1, 0) == 1) {
        if (byte == '\n')
            return line;
        line += byte;
    }
    return std::nullopt;
}

std::unique_ptr<Backlight> direct_backlight(const BacklightWiring& wiring, Clock& clock) {
    if (wiring.pwm)
        return std::make_unique<PwmBacklight>("/sys/class/pwm", *wiring.pwm, wiring.is_active_low(),
                                              clock);
    if (wiring.led)
        return std::make_unique<ClassBacklight>("/sys/class/leds", *wiring.led,
                                                wiring.is_active_low());
    if (wiring.device)
        return std::make_unique<ClassBacklight>("/sys/class/backlight", *wiring.device,
                                                wiring.is_active_low());
    return nullptr;
}

/// The events of `socket`, after waiting at most `patience` for it to be readable.
int events_of(int socket, Duration patience) {
    pollfd watched{.fd = socket, .events = POLLIN, .revents = 0};
    ::poll(&watched, 1, static_cast<int>(patience / 1ms));
    return watched.revents;
}

/// It has one request out at a time, and waits only in confirm().
class HelpedBacklight final : public Backlight {
public:
    HelpedBacklight(LightHelper helper, Clock& clock) : helper_(std::move(helper)), clock_(clock) {}

    void set(int percent) override {
        unsent_ = percent;
        if (!overdue_at_)
            send_level();
    }

    bool confirm(Duration patience) override {
        while (overdue_at_) {
            const bool has_answer = events_of(socket_.get(), patience) != 0;
            if (!has_answer && clock_.now() < *overdue_at_)
                return false;
            take_answer();
            send_level();
        }
        return true;
    }

private:
    void send_level() {
        constexpr Duration longest_answer = 8s;
        if (!unsent_)
            return;
        if (!socket_)
            connect();
        send_line(socket_.get(), std::to_string(*unsent_));
        unsent_.reset();
        overdue_at_ = clock_.now() + longest_answer;
    }

    void connect() {
        socket_ = connect_unix(helper_.socket, SOCK_NONBLOCK);
        if (!socket_)
            throw os_error(ErrorCode::device,
                           "reach the backlight's helper at " + printable(helper_.socket));
        send_line(socket_.get(), helper_.instance);
    }

    // The helper sends each line in one piece, so it is all there or none of it is.
    void take_answer() {
        overdue_at_.reset();
        const auto failure = receive_line(socket_.get());
        if (failure == "")
            return;
        socket_ = Fd(); // The next attempt gets a new helper.
        throw Error(ErrorCode::device, "{}",
                    printable(failure.value_or("the backlight's helper does not answer; see "
                                               "journalctl -u 'hd44780d-light*'")));
    }

    LightHelper helper_;
    Clock& clock_;
    Fd socket_;
    std::optional<int> unsent_;
    std::optional<Time> overdue_at_; ///< While a request is out.
};

} // namespace

std::unique_ptr<Backlight> sysfs_backlight(const BacklightWiring& wiring, Clock& clock) {
    auto direct = direct_backlight(wiring, clock);
    if (!direct || wiring.helper.socket.empty())
        return direct;
    return std::make_unique<HelpedBacklight>(wiring.helper, clock);
}

void serve_backlight(int socket) {
    const std::string instance = receive_line(socket).value_or("");
    SystemClock clock;
    std::unique_ptr<Backlight> light;
    while (const auto request = receive_line(socket)) {
        // The daemon gave up on this request, and another helper may have set a newer level.
        if ((events_of(socket, 0ns) & POLLHUP) != 0)
            return;
        try {
            check_instance_name(instance);
            if (!light) {
                const Config config = load_config(config_path(instance), transport_kinds());
                light = direct_backlight(config.hardware.backlight, clock);
            }
            if (!light)
                throw Error(ErrorCode::config,
                            "{} has no pwm, led or device under [backlight]; if you have edited "
                            "it, run sudo systemctl reload hd44780d",
                            config_path(instance));
            light->set(parse_integer("the level", *request, 0, 100));
            send_line(socket, "");
        } catch (const Error& error) {
            send_line(socket, error.what());
        }
    }
}

} // namespace hd44780
