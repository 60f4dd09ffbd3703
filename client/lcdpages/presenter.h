#pragma once

#include "common/reconnecting_link.h"
#include "lcdpages/pages_file.h"
#include "lcdpages/session.h"

namespace hd44780::pages {

/// Shows one file on a daemon, through that daemon's restarts: it has a Session whenever it has a
/// link, and logs why when it has none.
class Presenter {
public:
    Presenter(EventLoop& loop, PagesFile file, client::Target target);

    /// Gives the day's light back, and then calls `done`, perhaps at once. That must not destroy
    /// the presenter, but have it destroyed soon. A daemon that does not answer is waited for only
    /// a moment. The pages end with the connection.
    void leave(std::function<void()> done);

private:
    void on_connected(client::LoopLink& link);
    void on_lost(const Error& error);
    void on_stepped();
    void on_new_reading();
    void give_up_leaving();
    void finish_leaving();

    EventLoop& loop_;
    client::Target target_;
    SharedState state_;
    client::ReconnectingLink link_;
    std::optional<Session> session_;
    std::string last_complaint_;
    std::function<void()> left_; ///< From leave() until it has been called.
    Timer leaving_deadline_;
};

} // namespace hd44780::pages
