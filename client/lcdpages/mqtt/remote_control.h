#pragma once

#include "common/reconnecting_link.h"
#include "lcdpages/mqtt/home_assistant.h"
#include "lcdpages/mqtt/orders.h"
#include "lcdpages/mqtt/reports.h"

namespace hd44780::pages {

/// The file's `control`: it joins the topics to the daemon. It has a connection of its own, since
/// the pages' one watches their layer, and so cannot watch the screen.
class RemoteControl {
public:
    struct Context {
        EventLoop& loop;
        Broker& broker;
        Pager& pager;
        const Readings& readings;
        Complaints& complaints;
        client::Target target;
        /// A step is due: later, not from here.
        std::function<void()> wake_up;
    };

    RemoteControl(Context context, std::string topic);

    const std::string& topic() const { return topic_; }
    void set_home_assistant(bool is_wanted);

    /// The pages' connection has failed. Only that one notices a daemon that hangs.
    void note_lost(const Error& error);

    // The two halves of a step, before and after the pager's. Each returns when it is next due.
    Time update_pages(int rows, Time now);
    Time exchange(Time now);

private:
    void on_connected(client::LoopLink& link);
    void send_orders(const DisplayState& display, Time now);
    Time report(const DisplayState& display, Time now);

    Context context_;
    std::string topic_;
    Orders orders_;
    Reports reports_;
    std::optional<HomeAssistant> home_assistant_;
    client::ReconnectingLink daemon_;
    client::LoopLink* link_ = nullptr;
    std::optional<DisplayWatch> watch_;
    bool is_waiting_ = false; ///< For the daemon's replies.
};

} // namespace hd44780::pages
