#pragma once

#include "common/loop_link.h"
#include "lcdpages/mqtt/broker.h"
#include "lcdpages/mqtt/ignored_messages.h"
#include "lcdpages/mqtt/payloads.h"
#include "lcdpages/mqtt/pushed_pages.h"
#include "lcdpages/pages/pager.h"

#include <deque>
#include <list>

namespace hd44780::pages {

/// Takes what comes in under the display's topic, and carries it out. A message only changes what
/// waits here, and that is bounded, so a flood fills neither this program nor the daemon.
class Orders {
public:
    /// `wake_up` says that a step is due: later, not from there.
    Orders(Broker& broker, std::string topic, Complaints& complaints,
           std::function<void()> wake_up);

    /// Gives the pager the pages that were pushed or chosen. Returns when it must be called again.
    Time update_pages(Pager& pager, const Readings& readings, int rows, Time now);
    bool has_unsent() const { return light_ || !notices_.empty() || sent_rows_ != rows_; }
    void send(client::LoopLink& link, int rows, Time now);
    /// The daemon has lost the rows.
    void forget_rows() { sent_rows_.reset(); }

    /// Empty if it is uncovered. `row` counts from 1.
    std::string text_of_row(int row) const;

private:
    using Rows = std::map<int, std::string>;

    template <typename Order>
    struct Waiting {
        Order order;
        Time since;
    };

    void listen(Broker& broker, const std::string& subtopic, void (Orders::*take)(const Message&));
    /// The level of its topic that stands before /set.
    static std::string name_in(const Message& message);
    void take_notice(const Message& message);
    void take_row(const Message& message);
    void take_page(const Message& message);
    void take_choice(const Message& message);
    void take_light(const Message& message);
    void refuse_unknown(const Message& message);
    void send_rows(client::LoopLink& link, int rows);
    bool is_too_late(Time since, const std::string& subtopic, Time now);
    client::LoopLink::Failed refusal_of(const std::string& subtopic);

    std::string topic_;
    IgnoredMessages ignored_;
    std::function<void()> wake_up_;
    std::string layer_;

    std::deque<Waiting<Notice>> notices_;
    std::size_t sent_notices_ = 0;
    std::optional<Waiting<LightChange>> light_;
    Rows rows_;
    std::optional<Rows> sent_rows_;
    PushedPages pages_;
    std::optional<std::pair<std::uint64_t, int>> given_pages_; ///< Their revision and height.
    std::deque<std::string> chosen_pages_; ///< The newest few, since the last may name no page.
    std::list<Broker::Subscription> subscriptions_;
};

} // namespace hd44780::pages
