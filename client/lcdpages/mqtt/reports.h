#pragma once

#include "lcdpages/mqtt/broker.h"
#include "lcdpages/mqtt/display_watch.h"

namespace hd44780::pages {

/// The will: that the display under `topic` is offline.
Message offline_message(const std::string& topic);

/// Publishes the display's state under its topic, as retained messages. For a broker that is away
/// or behind, only the newest state waits.
class Reports {
public:
    /// `wake_up` says that a step is due: later, not from there.
    Reports(Broker& broker, std::string topic, const std::function<void()>& wake_up);

    void set_has_picture(bool has_picture) { has_picture_ = has_picture; }

    /// `rows` has the text over each row. `page` is empty if none shows. Returns when it must be
    /// called again.
    Time report(const DisplayState& display, const std::vector<std::string>& rows,
                const std::string& page, Time now);
    /// While there is no daemon.
    void report_offline();
    void report_key(const HeardKey& key);
    /// All of the state is to be sent again.
    void repeat();

private:
    void set(const std::string& subtopic, const std::string& payload);
    Time report_screen(const client::Screen& screen, Time now);

    Broker& broker_;
    std::string topic_;
    bool has_picture_ = false;
    std::map<std::string, std::string> sent_; ///< By subtopic, on this connection.
    std::optional<Image> sent_image_;
    Time next_text_;
    Time next_picture_;
    Broker::Subscription own_status_;
};

} // namespace hd44780::pages
