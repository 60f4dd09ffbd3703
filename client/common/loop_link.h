#pragma once

#include "common/channel.h"
#include "runtime/event_loop.h"

#include <nlohmann/json_fwd.hpp>

namespace hd44780::client {

/// A Channel on the event loop. No call waits for the daemon.
///
/// The link fails if the daemon hangs up, refuses a request or stays silent for too long, or if one
/// of the callbacks throws. It then calls `failed`, and nothing more. Only that callback may
/// destroy the link.
class LoopLink {
public:
    using Done = std::function<void()>;
    using Answer = std::function<void(const nlohmann::json& answer)>;
    using Event = std::function<void(const nlohmann::json& event)>;
    using Failed = std::function<void(const Error& error)>;

    /// Throws as connect_to() does.
    LoopLink(EventLoop& loop, const Target& target, Failed failed);

    void ask(std::string_view query, Answer answer);
    /// Sends changes as a batch. `done` is called when the daemon has taken them. If there is a
    /// `refused`, it is told of a refusal, and the link does not fail.
    void change_together(const std::vector<std::string>& lines, Done done = {},
                         Failed refused = {});
    /// The same for one request of any kind whose reply is a plain ok.
    void request(std::string_view line, Done done = {}, Failed refused = {});
    void set_event_handler(Event on_event) { on_event_ = std::move(on_event); }

    /// Calls back when no request is unanswered, which may be at once. Callers take turns: each
    /// waits for the requests of the one before. A client that sends only from here is never more
    /// than one turn ahead of the daemon.
    void when_answered(Done done);

private:
    void take_event(std::string_view line);
    void send();
    void serve();
    void watch();
    void fail(const Error& error);

    Channel channel_;
    Event on_event_;
    Failed failed_;
    std::list<Done> turns_;
    bool has_failed_ = false;
    bool patience_runs_ = false;
    IoWatch socket_watch_;
    Timer patience_;
};

} // namespace hd44780::client
