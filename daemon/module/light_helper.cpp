#include "module/light_helper.h"

#include "base/strings.h"
#include "base/values.h"
#include "config/reader.h"
#include "hardware/backlight/class_backlight.h"
#include "protocol/socket_path.h"
#include "transports/transports.h"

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

class HelpedBacklight final : public Backlight {
public:
    HelpedBacklight(std::string path, std::string instance)
        : path_(std::move(path)), instance_(std::move(instance)) {}

    void set(int percent) override {
        // It is kept only after a success, so that a failure leads to a new connection.
        Fd socket = std::exchange(helper_, {});
        if (!socket)
            socket = connect();
        send_line(socket.get(), std::to_string(percent));
        const auto failure = receive_line(socket.get());
        if (failure != "")
            throw Error(ErrorCode::device, "{}",
                        printable(failure.value_or("the backlight's helper does not answer; see "
                                                   "journalctl -u 'hd44780d-light*'")));
        helper_ = std::move(socket);
    }

private:
    Fd connect() const {
        Fd socket = connect_unix(path_);
        if (!socket)
            throw os_error(ErrorCode::device,
                           "reach the backlight's helper at " + printable(path_));
        const timeval patience{8, 0}; // Less than the watchdog's.
        ::setsockopt(socket.get(), SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
        send_line(socket.get(), instance_);
        return socket;
    }

    std::string path_;
    std::string instance_;
    Fd helper_;
};

} // namespace

std::unique_ptr<Backlight> sysfs_backlight(const BacklightWiring& wiring, Clock& clock) {
    auto direct = direct_backlight(wiring, clock);
    if (!direct || wiring.helper.socket.empty())
        return direct;
    return std::make_unique<HelpedBacklight>(wiring.helper.socket, wiring.helper.instance);
}

void serve_backlight(int socket) {
    const std::string instance = receive_line(socket).value_or("");
    SystemClock clock;
    std::unique_ptr<Backlight> light;
    while (const auto request = receive_line(socket)) {
        try {
            check_instance_name(instance);
            if (!light) {
                const Config config = load_config(config_path(instance), transport_kinds());
                light = direct_backlight(config.hardware.backlight, clock);
            }
            if (!light)
                throw Error(ErrorCode::config, "{} names no backlight in sysfs",
                            config_path(instance));
            light->set(parse_integer("the level", *request, 0, 100));
            send_line(socket, "");
        } catch (const Error& error) {
            send_line(socket, error.what());
        }
    }
}

} // namespace hd44780
