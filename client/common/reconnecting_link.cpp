#include "common/reconnecting_link.h"

#include <algorithm>

namespace hd44780::client {

ReconnectingLink::ReconnectingLink(EventLoop& loop, Target target, Callbacks callbacks)
    : loop_(loop), target_(std::move(target)), callbacks_(std::move(callbacks)),
      next_attempt_(loop, [this] { connect(); }) {
    next_attempt_.set(steady_now());
}

void ReconnectingLink::drop(const Error& error) {
    retry_in(std::clamp<Duration>(retry_delay_ * 2, 100ms, 1min), error);
}

void ReconnectingLink::connect() {
    try {
        link_.emplace(loop_, target_, [this](const Error& error) { drop(error); });
        callbacks_.connected(*link_);
    } catch (const Error& error) {
        retry_in(500ms, error);
    }
}

void ReconnectingLink::retry_in(Duration delay, const Error& error) {
    retry_delay_ = delay;
    next_attempt_.set_in(delay);
    callbacks_.lost(error);
    link_.reset();
}

} // namespace hd44780::client
