#pragma once

#include "common/reconnecting_link.h"
#include "lcdpages/pages_file.h"
#include "lcdpages/session.h"

namespace hd44780::pages {

/// Shows one file on a daemon, through that daemon's restarts: it has a Session whenever it has a
/// link, and logs why when it has none. The pages and the night end with the link.
class Presenter {
public:
    Presenter(EventLoop& loop, PagesFile file, client::Target target);

private:
    void on_connected(client::LoopLink& link);
    void on_lost(const Error& error);
    void on_stepped();
    void on_new_reading();

    EventLoop& loop_;
    SharedState state_;
    client::ReconnectingLink link_;
    std::optional<Session> session_;
    std::string last_complaint_;
};

} // namespace hd44780::pages
