#pragma once

#include "lcdpages/mqtt/remote_control.h"

namespace hd44780::pages {

/// Does what the section [mqtt] asks for, through reloads: the connection, and the remote control.
class MqttService {
public:
    explicit MqttService(RemoteControl::Context context) : context_(std::move(context)) {}

    /// Rows and pushed pages stay, unless the topic changes or `control` ends.
    void configure(const std::optional<MqttSettings>& settings, Time now);

    // As RemoteControl's.
    void note_lost(const Error& error) {
        if (remote_)
            remote_->note_lost(error);
    }
    Time update_pages(int rows, Time now) {
        return remote_ ? remote_->update_pages(rows, now) : Time::max();
    }
    Time exchange(Time now) { return remote_ ? remote_->exchange(now) : Time::max(); }

private:
    RemoteControl::Context context_;
    std::optional<RemoteControl> remote_;
    std::optional<DeviceRemover> remover_;
};

} // namespace hd44780::pages
