#include "lcdpages/mqtt/pushed_pages.h"

#include "base/strings.h"
#include "lcdpages/mqtt/payloads.h"

namespace hd44780::pages {

void PushedPages::take(const std::string& name, const Message& message, Time now) {
    if (!is_plain_name(name))
        throw ReadError({.cause = "a page's name may only have letters, digits and _.-"});
    const PushedPage pushed = read_pushed_page(message.payload);
    if (pushed.rows.empty()) {
        revision_ += entries_.erase(name);
        return;
    }
    const std::size_t payload_hash = std::hash<std::string>()(message.payload);
    const auto known = entries_.find(name);
    if (known == entries_.end())
        make_room();
    else if (message.is_retained && known->second.payload_hash == payload_hash)
        return;

    Page page{.name = name, .fingerprint = "pushed " + name, .is_pushed = true};
    page.turn = pushed.turn.value_or(page.turn);
    for (const std::string& text : pushed.rows)
        page.rows.push_back({.left = Template::of_data(text), .scroll = Scroll::loop});
    entries_[name] = {.page = std::move(page),
                      .payload_hash = payload_hash,
                      .expires = pushed.lifetime ? now + *pushed.lifetime : Time::max()};
    ++revision_;
}

Time PushedPages::expire(Time now) {
    Time next = Time::max();
    for (auto& [name, entry] : entries_) {
        if (entry.has_expired)
            continue;
        entry.has_expired = entry.expires <= now;
        if (entry.has_expired)
            ++revision_;
        else
            next = std::min(next, entry.expires);
    }
    return next;
}

std::vector<Page> PushedPages::pages() const {
    std::vector<Page> pages;
    for (const auto& [name, entry] : entries_) {
        if (!entry.has_expired)
            pages.push_back(entry.page);
    }
    return pages;
}

void PushedPages::make_room() {
    if (entries_.size() < most_pages)
        return;
    const auto first_to_end = std::ranges::min_element(
        entries_, {}, [](const auto& named) { return named.second.expires; });
    if (!first_to_end->second.has_expired)
        throw ReadError(
            {.cause = fmt::format("there are {} pushed pages already; an empty message removes one",
                                  most_pages)});
    entries_.erase(first_to_end);
}

} // namespace hd44780::pages
