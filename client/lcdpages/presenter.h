#pragma once

#include "common/link.h"
#include "lcdpages/alerts.h"
#include "lcdpages/drawing.h"
#include "lcdpages/night.h"
#include "lcdpages/rotation.h"

namespace hd44780::pages {

/// Writes one line to the log.
void tell(const std::string& message);

/// Shows a file's pages, alerts and night on a daemon, through that daemon's restarts.
class Presenter {
public:
    Presenter(PagesFile file, client::Target target);

    /// Returns when `interruption` is readable. It can then be run again.
    void run(int interruption);
    /// Gives the day's light back. The pages end with the connection.
    void leave();

private:
    /// What ends with the daemon.
    struct Session {
        explicit Session(const client::Target& target) : link(target), keys(target) {}

        client::Link link;
        client::Link keys;
        std::optional<client::Link> watch; ///< While the pages are covered, to hear when that ends.
        Glass glass;
        std::optional<Rotation> rotation;
        Duration reading_time{};
        std::vector<std::string> sent;
        bool turned = true; ///< Since the last drawing.
        Time renewal;
        Time survey;
    };

    void connect();
    void lose(const Error& error);
    /// Each returns when it next has something to do.
    Time step(Time now, Time tick);
    Time step_pages(Time now, Time tick, Names& wanted);
    void survey(Time now);
    void show_page(Time now);
    void check_cover();
    void sound_alerts(Time now, Names& wanted);
    void keep_night(Time now);
    void take_key(const nlohmann::json& event);
    void wait(int interruption, Time until);
    NightLight::Look look();

    PagesFile file_;
    client::Target target_;
    std::string layer_;
    Values values_;
    std::vector<Trigger> triggers_;
    std::optional<NightLight> night_;
    std::optional<Session> session_;
    Time woken_;
    Time next_attempt_;
    Duration retry_delay_{};
    std::string last_complaint_;
    bool interrupted_ = false;
};

} // namespace hd44780::pages
