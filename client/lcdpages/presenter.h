#pragma once

#include "common/reconnecting_link.h"
#include "lcdpages/mqtt/mqtt_service.h"
#include "lcdpages/pages_file.h"
#include "lcdpages/session.h"

namespace hd44780::pages {

/// Shows a file on a daemon, through that daemon's restarts: it has a Session whenever it has a
/// link, and logs why when it has none. It sleeps until the planner or the session has something to
/// do.
class Presenter {
public:
    Presenter(EventLoop& loop, client::Target target);

    /// In the place of the last one. What is the same in both goes on undisturbed.
    void show(PagesFile file);

private:
    void on_connected(client::LoopLink& link);
    void on_lost(const Error& error);
    void on_caught_up();

    void apply_file();
    void step();
    void step_by(Time time);

    PagesFile file_;
    std::optional<Geometry> geometry_; ///< Once a daemon has told it.
    Complaints complaints_;
    Planner planner_;
    Controls controls_;
    MqttService mqtt_;
    client::ReconnectingLink link_;
    std::optional<Session> session_;
    std::string why_waiting_;
    Time last_step_;
    Time next_step_ = Time::max();
    Timer timer_;
};

} // namespace hd44780::pages
