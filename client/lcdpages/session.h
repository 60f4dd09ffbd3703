#pragma once

#include "common/loop_link.h"
#include "lcdpages/control_link.h"
#include "lcdpages/pages/layer_writer.h"
#include "lcdpages/pages/night.h"
#include "lcdpages/planner.h"

namespace hd44780::pages {

/// Shows pages, menus, alerts and the night on one connection, and passes on what the daemon tells.
/// It waits for the daemon's replies before it sends more, so nothing piles up for one that is
/// slow.
class Session {
public:
    struct Callbacks {
        /// Something has happened, so send() must be called: later, not from here.
        std::function<void()> wake_up;
        /// Also called for the first size that is known.
        std::function<void(const Geometry& geometry)> resized;
        /// The daemon has taken all that was sent.
        std::function<void()> caught_up;
    };

    /// `link` must call nothing back once the session is gone.
    Session(client::LoopLink& link, Planner& planner, Controls& controls, Complaints& complaints,
            Callbacks callbacks);

    /// For the first file, and for each reload.
    void take_file(const std::optional<Night>& night);
    /// Sends what has changed, unless the daemon is behind. Returns when it must be called again.
    Time send(Time now, const ClockTicks& ticks);

private:
    /// Nothing is sent until the daemon has answered all that was asked.
    void wait_for_replies();
    void survey();
    void check_light();
    void take_event(const nlohmann::json& event);
    void take_notice(const nlohmann::json& event);

    void send_announcement(const Announcement& announcement);
    bool send_page(Time now, const ClockTicks& ticks);
    void send_row_by_row(const LayerWriter::Batch& batch, const std::string& page);
    void log_refusal(const std::string& subject, const Error& error);

    client::LoopLink& link_;
    Planner& planner_;
    Complaints& complaints_;
    Callbacks callbacks_;
    std::string layer_;
    LayerWriter writer_;
    ControlLink control_link_;
    NightLight night_;
    std::optional<ModuleInfo> module_;
    LightAbilities light_;
    bool is_waiting_ = false;
    bool has_more_to_send_ = false;
};

} // namespace hd44780::pages
