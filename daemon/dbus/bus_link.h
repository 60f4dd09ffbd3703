#pragma once

#include "base/backoff.h"
#include "dbus/bus_kind.h"
#include "display/backend.h"

struct sd_bus_message;

namespace hd44780 {

/// The daemon's presence on D-Bus: the connection, the name and the object. A bus that is absent,
/// or goes away, is tried again until it is there; the daemon works without it meanwhile.
class BusLink {
public:
    BusLink(EventLoop& loop, const Backend& backend, BusKind kind, std::string_view instance);
    ~BusLink();

private:
    struct Attachment;

    void connect();
    void on_name_reply(sd_bus_message* reply);
    void retry_later(std::string_view cause);

    EventLoop& loop_;
    Backend backend_;
    BusKind kind_;
    std::string name_;
    std::unique_ptr<Attachment> attachment_;
    Backoff backoff_;
    Timer retry_;
};

} // namespace hd44780
