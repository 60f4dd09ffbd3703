#include "lcdpages/mqtt/orders.h"

#include "base/strings.h"

namespace hd44780::pages {
namespace {

/// So many wait here, and so many in the daemon's queue, where the alerts need room too.
constexpr std::size_t most_notices = 8;

/// Or it would happen again at each connection.
void refuse_replay(const Message& message) {
    if (message.is_retained)
        throw ReadError({.cause = "it is an old message that the broker has retained; publish it "
                                  "without retain"});
}

} // namespace

Orders::Orders(Broker& broker, std::string topic, Complaints& complaints,
               std::function<void()> wake_up)
    : topic_(std::move(topic)), ignored_(complaints), wake_up_(std::move(wake_up)),
      layer_(fmt::format("lcdpages.{}.rows", ::getpid())) {
    listen(broker, "notify", &Orders::take_notice);
    listen(broker, "row/+/set", &Orders::take_row);
    listen(broker, "page/+/set", &Orders::take_page);
    listen(broker, "page/set", &Orders::take_choice);
    listen(broker, "light/set", &Orders::take_light);
    listen(broker, "+/set", &Orders::refuse_unknown);
}

Time Orders::update_pages(Pager& pager, const Readings& readings, int rows, Time now) {
    const Time next = pages_.expire(now);
    if (const std::pair current{pages_.revision(), rows}; given_pages_ != current) {
        given_pages_ = current;
        pager.set_pushed_pages(fit(pages_.pages(), rows), now);
    }
    for (const std::string& name : chosen_pages_) {
        if (!pager.show_named(name, readings, now))
            ignored_.tell(topic_ + "/page/set",
                          {.cause = "no page has that name", .detail = quote(name)});
    }
    chosen_pages_.clear();
    return next;
}

void Orders::send(client::LoopLink& link, int rows, Time now) {
    if (light_ && !is_too_late(light_->since, "light/set", now))
        link.change_together(light_requests(light_->order), {}, refusal_of("light/set"));
    light_.reset();
    for (const Waiting<Notice>& notice : std::exchange(notices_, {})) {
        const std::string name =
            fmt::format("lcdpages.message{}", sent_notices_++ % most_notices + 1);
        if (!is_too_late(notice.since, "notify", now))
            link.request(notice_request(notice.order, name), {}, refusal_of("notify"));
    }
    send_rows(link, rows);
}

std::string Orders::text_of_row(int row) const {
    const auto found = rows_.find(row);
    return found != rows_.end() ? found->second : "";
}

void Orders::listen(Broker& broker, const std::string& subtopic,
                    void (Orders::*take)(const Message&)) {
    const auto received = [this, take](const Message& message) {
        try {
            (this->*take)(message);
            wake_up_();
        } catch (const Error& error) {
            ignored_.tell(message.topic, failure_from(error), message.payload);
        }
    };
    subscriptions_.emplace_back(broker, topic_ + '/' + subtopic,
                                Broker::Listener{.received = received});
}

std::string Orders::name_in(const Message& message) {
    const std::vector<std::string_view> levels = split(message.topic, '/');
    return std::string(levels.at(levels.size() - 2));
}

// An empty message is how one that was retained is removed.
void Orders::take_notice(const Message& message) {
    if (message.payload.empty())
        return;
    refuse_replay(message);
    notices_.push_back({read_notice(message.payload), steady_now()});
    if (notices_.size() <= most_notices)
        return;
    notices_.pop_front();
    throw ReadError({.cause = fmt::format("more than {} came at once, so the oldest is dropped",
                                          most_notices)});
}

void Orders::take_row(const Message& message) {
    const std::string name = name_in(message);
    if (name.size() != 1 || name.front() < '1' || name.front() > '4')
        throw ReadError({.cause = "a row's number must be from 1 to 4"});
    const int row = name.front() - '0';
    if (std::string text = read_row_text(message.payload); !text.empty())
        rows_[row] = std::move(text);
    else
        rows_.erase(row);
}

void Orders::take_page(const Message& message) {
    pages_.take(name_in(message), message, steady_now());
}

void Orders::take_choice(const Message& message) {
    if (message.payload.empty())
        return;
    refuse_replay(message);
    constexpr std::size_t most_choices = 8;
    chosen_pages_.emplace_back(trim(read_row_text(message.payload)));
    if (chosen_pages_.size() > most_choices)
        chosen_pages_.pop_front();
}

// Of two changes that come together, the second may lack the first one's colour or level.
void Orders::take_light(const Message& message) {
    if (message.payload.empty())
        return;
    refuse_replay(message);
    LightChange change = read_light_change(message.payload);
    if (light_ && !change.colour)
        change.colour = light_->order.colour;
    if (light_ && !change.level && light_->order.level > 0)
        change.level = light_->order.level;
    light_ = {change, steady_now()};
}

void Orders::refuse_unknown(const Message& message) {
    if (message.topic != topic_ + "/page/set" && message.topic != topic_ + "/light/set")
        throw ReadError({.cause = "use notify, row/N/set, page/NAME/set, page/set or light/set"});
}

// The layer is just above the pages, and below all that other programs write.
void Orders::send_rows(client::LoopLink& link, int rows) {
    for (auto beyond = rows_.upper_bound(rows); beyond != rows_.end(); beyond = rows_.erase(beyond))
        ignored_.tell(fmt::format("{}/row/{}/set", topic_, beyond->first),
                      {.cause = "the module has no such row"});
    if (sent_rows_ == rows_)
        return;
    sent_rows_ = rows_;
    std::vector<std::string> requests{"layer priority=-999999 held=on " + layer_,
                                      "clear layer=" + layer_};
    for (const auto& [row, text] : rows_)
        requests.push_back(row_request(row, text, layer_));
    link.change_together(requests, {}, refusal_of("row/N/set"));
}

bool Orders::is_too_late(Time since, const std::string& subtopic, Time now) {
    const bool is_late = now - since > 1min;
    if (is_late)
        ignored_.tell(topic_ + '/' + subtopic,
                      {.cause = "the daemon could not be reached for over a minute"});
    return is_late;
}

// None of these refusals cites a text.
client::LoopLink::Failed Orders::refusal_of(const std::string& subtopic) {
    return [this, topic = topic_ + '/' + subtopic](const Error& error) {
        ignored_.tell(topic, {.cause = client::cause_of_refusal(error)});
    };
}

} // namespace hd44780::pages
