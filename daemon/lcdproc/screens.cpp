#include "lcdproc/screens.h"

#include "base/error.h"
#include "base/limits.h"

#include <algorithm>
#include <utility>

namespace hd44780::lcdproc {

Screen* Screens::find(const Owner& owner, std::string_view id) {
    const auto found = std::ranges::find_if(
        screens_, [&](const Screen& screen) { return screen.owner == &owner && screen.id == id; });
    return found == screens_.end() ? nullptr : &*found;
}

Screen& Screens::add(const Owner& owner, const std::string& id) {
    if (screens_.size() >= limits::layers)
        throw Error(ErrorCode::limit, "the limit of {} screens is reached", limits::layers);
    Screen screen{&owner, id};
    screen.duration = usual_duration_;
    account(screen, id.size(), 0);
    return screens_.emplace_back(std::move(screen));
}

void Screens::remove(const Owner& owner, std::optional<std::string_view> id) {
    const auto goes = [&](const Screen& screen) {
        return screen.owner == &owner && (!id || screen.id == id);
    };
    if (current_ != nullptr && goes(*current_))
        current_ = nullptr;
    screens_.remove_if(goes);
}

void Screens::account(Screen& screen, std::size_t added, std::size_t freed) {
    std::size_t total = 0;
    for (const Screen& other : screens_)
        total += other.bytes;
    if (total + added > limits::text_bytes + freed)
        throw Error(ErrorCode::limit, "the limit of {} MiB of text in all is reached",
                    limits::text_bytes >> 20);
    screen.bytes = screen.bytes + added - freed;
}

void Screens::count_time(Time now) {
    const Duration shown = now - counted_until_;
    counted_until_ = now;
    if (current_ == nullptr)
        return;
    current_->shown += shown;
    if (current_->timeout)
        *current_->timeout -= shown;
}

void Screens::advance(Time now) {
    count_time(now);
    if (current_ != nullptr && current_->timeout && *current_->timeout <= 0s)
        remove(*current_->owner, std::string(current_->id));

    const auto first = std::ranges::max_element(screens_, {}, &Screen::priority);
    if (covered_ || first == screens_.end() || first->priority == Priority::hidden)
        switch_to(nullptr, now);
    else if (current_ == nullptr || first->priority > current_->priority)
        switch_to(&*first, now);
    else if (takes_turns() && now >= since_ + current_->duration)
        switch_to(next_in_turn(), now);
}

bool Screens::pass_turn(int direction, Time now) {
    if (current_ == nullptr || next_in_turn(direction) == current_)
        return false;
    count_time(now);
    switch_to(next_in_turn(direction), now);
    return true;
}

std::optional<Time> Screens::deadline() const {
    std::optional<Time> earliest;
    if (current_ != nullptr && current_->timeout)
        earliest = counted_until_ + *current_->timeout;
    if (current_ != nullptr && takes_turns())
        bring_forward(earliest, since_ + current_->duration);
    return earliest;
}

// A lone screen follows itself. In LCDd the server's own screen comes between, and clients have
// come to depend on hearing ignore and listen again.
bool Screens::takes_turns() const {
    const Priority priority = current_->priority;
    return priority == Priority::info || priority == Priority::foreground;
}

Screen* Screens::next_in_turn(int direction) {
    auto next =
        std::ranges::find_if(screens_, [&](const Screen& screen) { return &screen == current_; });
    do {
        if (direction < 0) {
            if (next == screens_.begin())
                next = screens_.end();
            --next;
        } else {
            ++next;
            if (next == screens_.end())
                next = screens_.begin();
        }
    } while (next->priority != current_->priority);
    return &*next;
}

void Screens::switch_to(Screen* screen, Time now) {
    current_ = screen;
    since_ = now;
    ++turn_;
}

} // namespace hd44780::lcdproc
