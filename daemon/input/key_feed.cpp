#include "input/key_feed.h"

#include <algorithm>

namespace hd44780 {

bool KeyInterest::includes(const KeyEvent& event) const {
    const auto means_it = [&](const std::string& name) { return is_named(event, name); };
    return names.empty() || std::ranges::any_of(names, means_it);
}

KeyFeed::KeyFeed(EventLoop& loop, KeyInterest interest, Deliver deliver)
    : interest_(std::move(interest)), deliver_(std::move(deliver)),
      timer_(loop, [this] { deliver_long_presses(); }) {}

void KeyFeed::pass(const KeyEvent& event) {
    if (!interest_.long_presses) {
        deliver_(event);
        return;
    }
    if (event.action == KeyAction::press) {
        Time becomes_long = steady_now();
        if (!event.is_simulated_long)
            becomes_long += long_press_time;
        undecided_[event.key] = {event, becomes_long};
    }
    deliver_long_presses();
    if (event.action != KeyAction::release)
        return;
    if (const auto short_press = undecided_.extract(event.key))
        deliver_(short_press.mapped().press);
    deliver_long_presses(); // For its timer, which may no longer be needed.
    deliver_(event);
}

void KeyFeed::deliver_long_presses() {
    const Time now = steady_now();
    std::optional<Time> next;
    for (auto entry = undecided_.begin(); entry != undecided_.end();) {
        if (entry->second.becomes_long > now) {
            bring_forward(next, entry->second.becomes_long);
            ++entry;
            continue;
        }
        KeyEvent event = entry->second.press;
        entry = undecided_.erase(entry);
        event.action = KeyAction::long_press;
        deliver_(event);
    }
    timer_.set(next);
}

std::shared_ptr<KeyFeed> KeyFeeds::add(KeyInterest interest, KeyFeed::Deliver deliver) {
    std::erase_if(feeds_, [](const auto& feed) { return feed.expired(); });
    auto feed = std::make_shared<KeyFeed>(loop_, std::move(interest), std::move(deliver));
    feeds_.insert(feeds_.begin(), feed);
    return feed;
}

std::vector<std::shared_ptr<KeyFeed>> KeyFeeds::newest_first() const {
    std::vector<std::shared_ptr<KeyFeed>> living;
    for (const std::weak_ptr<KeyFeed>& entry : feeds_) {
        if (std::shared_ptr<KeyFeed> feed = entry.lock())
            living.push_back(std::move(feed));
    }
    return living;
}

void KeyFeeds::tell_listeners(const KeyEvent& event) const {
    for (const std::shared_ptr<KeyFeed>& feed : newest_first()) {
        if (!feed->interest().grabs && feed->interest().includes(event))
            feed->pass(event);
    }
}

} // namespace hd44780
