#pragma once

#include "base/backoff.h"
#include "runtime/event_loop.h"

#include <systemd/sd-bus.h>

#include <list>
#include <map>

namespace hd44780::pages {

/// An interface of one object. `owner` is a unique name, so no call starts a service.
struct BusPlace {
    std::string owner;
    std::string path;
    std::string interface;
};

/// A connection to a message bus that may be absent, or restart. It never waits.
class BusLink {
public:
    enum class Kind { system, session };

    using Handler = std::function<void(sd_bus_message* message)>;
    /// Adds a call's arguments, and returns what sd-bus does.
    using Arguments = std::function<int(sd_bus_message* message)>;
    /// `owner` is empty when the name, or the bus, has gone.
    using NameHandler = std::function<void(const std::string& name, const std::string& owner)>;

    /// A call that waits for its reply, or a wish for signals. Its end cancels it, which its own
    /// handler may do. It must not outlive the link.
    class Request;
    using Pending = std::shared_ptr<Request>;

    /// `answered` is called after each reply, and each failure to connect.
    BusLink(EventLoop& loop, Kind kind, std::function<void()> answered);
    BusLink(const BusLink&) = delete;
    BusLink& operator=(const BusLink&) = delete;

    /// For `family`, and the names that start with it and a dot. Call it before the loop next runs.
    /// Whatever `changed` uses must live for as long as the loop runs this link.
    void watch_names(std::string family, NameHandler changed);

    /// The reply may be an error. Throws if the call cannot be sent.
    [[nodiscard]] Pending call(const BusPlace& place, const char* method,
                               const Arguments& arguments, Handler replied);
    /// For signals from that owner only. `rule` is the rest of a match rule.
    [[nodiscard]] Pending listen(const std::string& owner, const std::string& rule, Handler heard);

    /// Whether it has yet to try the bus, or waits for a reply.
    bool is_busy() const { return !has_tried_ || waiting_calls_ > 0; }

private:
    struct NameWatch {
        std::string family;
        NameHandler changed;

        bool covers(const std::string& name) const;
    };

    void reconnect();
    void connect();
    void disconnect();
    void take_names(sd_bus_message* reply);
    void set_owner(const std::string& name, const std::string& owner);

    EventLoop& loop_;
    Kind kind_;
    std::function<void()> answered_;
    std::vector<NameWatch> watches_;
    std::map<std::string, std::string> owners_;
    bool has_tried_ = false;
    int waiting_calls_ = 0;
    Handle<sd_bus, sd_bus_close_unref> bus_;
    std::list<Pending> own_requests_;
    Backoff backoff_;
    Timer timer_;
};

} // namespace hd44780::pages
