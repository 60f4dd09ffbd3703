#pragma once

#include "common/loop_link.h"

namespace hd44780::client {

/// Keeps a LoopLink to a daemon that may start late, or restart. The first attempt is made from the
/// loop. No callback may destroy this object.
class ReconnectingLink {
public:
    struct Callbacks {
        /// The link is good until `lost`. An Error from here counts as a failure to connect.
        std::function<void(LoopLink& link)> connected;
        /// Called for each attempt that fails, too.
        LoopLink::Failed lost;
    };

    ReconnectingLink(EventLoop& loop, Target target, Callbacks callbacks);

    /// Gives the link up, as if it had failed. Not from one of that link's callbacks, which throw.
    void drop(const Error& error);
    /// The link has done its job, so the next loss is mended soon. Until then each takes twice as
    /// long, since connecting may start a daemon that cannot run.
    void note_success() { retry_delay_ = {}; }

private:
    void connect();
    void retry_in(Duration delay, const Error& error);

    EventLoop& loop_;
    Target target_;
    Callbacks callbacks_;
    std::optional<LoopLink> link_;
    Duration retry_delay_{};
    Timer next_attempt_;
};

} // namespace hd44780::client
