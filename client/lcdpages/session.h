#pragma once

#include "lcdpages/alerts/alerts.h"
#include "lcdpages/pages/night.h"
#include "lcdpages/pages/pager.h"
#include "lcdpages/survey.h"
#include "lcdpages/values/values.h"

namespace hd44780::pages {

/// What outlasts a connection to the daemon.
struct SharedState {
    std::vector<Page> pages; ///< None, for the built-in ones.
    Values values;
    Alerts alerts;
    std::optional<Night> night;
};

/// Shows pages, alerts and the night on one connection, in steps. A step asks the daemon what it
/// needs to know, updates the values, and sends what the pure parts make of them. The next one
/// waits for the daemon's replies, so nothing piles up for a daemon that is slow.
class Session {
public:
    struct Callbacks {
        /// The daemon has taken all that a step sent.
        std::function<void()> stepped;
        /// For a failure outside `link`'s own callbacks. Only this may destroy the session.
        client::LoopLink::Failed failed;
    };

    /// `link` must call nothing back once the session is gone.
    Session(EventLoop& loop, client::LoopLink& link, SharedState& state, Callbacks callbacks);

    /// Brings the next step forward. A lively stream is heeded only so often.
    void step_soon();

private:
    enum class Phase { idle, stepping };

    void check_backlight();
    void lay_out(const Geometry& geometry);
    void step_by(Time time);
    void on_timer();
    void begin_step();
    void send_step();
    void end_step();
    void take_event(const nlohmann::json& event);

    client::LoopLink& link_;
    SharedState& state_;
    Callbacks callbacks_;
    std::string layer_;
    Survey survey_;
    std::optional<NightLight> night_;
    std::optional<Pager> pager_; ///< Once the size is known.

    Phase phase_ = Phase::idle;
    bool is_covered_ = false;      ///< Other layers, or a notification, hide the pages whole.
    bool has_missed_step_ = false; ///< One fell due while the last was waiting for the daemon.
    Names wanted_;                 ///< The values that the last step needed.
    Time last_wake_up_;
    Time next_step_ = Time::max();
    Timer timer_;
};

} // namespace hd44780::pages
