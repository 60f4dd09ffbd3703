#include "lcdpages/players/bus/bus_link.h"

#include "base/error.h"
#include "lcdpages/players/player.h"
#include "runtime/logging.h"

namespace hd44780::pages {
namespace {

constexpr const char* bus_driver = "org.freedesktop.DBus";
/// sd-bus itself signals the end of a connection under this name.
constexpr const char* bus_library = "org.freedesktop.DBus.Local";
/// On a session bus, any program may take any number of names.
constexpr std::size_t most_watched_names = 64;

BusPlace bus_driver_place() {
    return {.owner = bus_driver, .path = "/org/freedesktop/DBus", .interface = bus_driver};
}

} // namespace

class BusLink::Request {
public:
    /// With no `sender`, it is a call.
    Request(BusLink& link, std::string sender, Handler handler)
        : link_(link), sender_(std::move(sender)), handler_(std::move(handler)),
          is_waiting_(sender_.empty()) {
        if (is_waiting_)
            ++link_.waiting_calls_;
    }
    Request(const Request&) = delete;
    Request& operator=(const Request&) = delete;
    ~Request() {
        end_waiting();
        sd_bus_slot_unref(slot_);
    }

    sd_bus_slot** slot() { return &slot_; }

    static int deliver(sd_bus_message* message, void* self, sd_bus_error* /*error*/) {
        return run_callback([&] { static_cast<Request*>(self)->take(message); });
    }

private:
    void take(sd_bus_message* message) {
        // A signal that is addressed to this program passes the bus's rules, whoever sent it.
        const char* sender = sd_bus_message_get_sender(message);
        if (!sender_.empty() && (sender == nullptr || sender_ != sender))
            return;
        end_waiting();
        const Handler handler = handler_; // It may destroy this request.
        try {
            handler(message);
        } catch (const Error& error) {
            log::debug(error.what()); // Another program's mistake must not fill the log.
        }
    }

    void end_waiting() {
        if (!is_waiting_)
            return;
        is_waiting_ = false;
        --link_.waiting_calls_;
        link_.answered_();
    }

    BusLink& link_;
    std::string sender_;
    Handler handler_;
    bool is_waiting_;
    sd_bus_slot* slot_ = nullptr;
};

bool BusLink::NameWatch::covers(const std::string& name) const {
    return name == family || name.starts_with(family + '.');
}

BusLink::BusLink(EventLoop& loop, Kind kind, std::function<void()> answered)
    : loop_(loop), kind_(kind), answered_(std::move(answered)),
      timer_(loop, [this] { reconnect(); }) {
    timer_.set_in(0s);
}

void BusLink::watch_names(std::string family, NameHandler changed) {
    watches_.push_back({.family = std::move(family), .changed = std::move(changed)});
}

BusLink::Pending BusLink::call(const BusPlace& place, const char* method,
                               const Arguments& arguments, Handler replied) {
    sd_bus_message* made = nullptr;
    check_sd(sd_bus_message_new_method_call(bus_.get(), &made, place.owner.c_str(),
                                            place.path.c_str(), place.interface.c_str(), method),
             "call a player");
    const Handle<sd_bus_message, sd_bus_message_unref> message(made);
    if (arguments)
        check_sd(arguments(made), "call a player");
    Pending request = std::make_shared<Request>(*this, "", std::move(replied));
    check_sd(sd_bus_call_async(bus_.get(), request->slot(), made, Request::deliver, request.get(),
                               player_patience / 1us),
             "call a player");
    return request;
}

BusLink::Pending BusLink::listen(const std::string& owner, const std::string& rule, Handler heard) {
    const std::string whole = fmt::format("type='signal',sender='{}',{}", owner, rule);
    Pending request = std::make_shared<Request>(*this, owner, std::move(heard));
    // Without this handler, sd-bus would close the connection if the bus refused the rule.
    const auto installed = [](sd_bus_message*, void*, sd_bus_error*) { return 0; };
    check_sd(sd_bus_add_match_async(bus_.get(), request->slot(), whole.c_str(), Request::deliver,
                                    installed, request.get()),
             "listen to a player");
    return request;
}

void BusLink::reconnect() {
    has_tried_ = true;
    answered_();
    const bool was_connected = bus_ != nullptr;
    disconnect();
    try {
        if (was_connected)
            timer_.set_in(backoff_.next());
        else
            connect();
    } catch (const Error&) {
        disconnect();
        timer_.set_in(backoff_.next());
    }
}

void BusLink::connect() {
    sd_bus* opened = nullptr;
    const int result =
        kind_ == Kind::system ? sd_bus_open_system(&opened) : sd_bus_open_user(&opened);
    if (result == -ENOMEDIUM) // The environment names no session bus, as for a system service.
        return;
    check_sd(result, "connect to the bus");
    bus_.reset(opened);
    check_sd(sd_bus_attach_event(opened, loop_.get(), SD_EVENT_PRIORITY_NORMAL), "watch the bus");
    check_sd(sd_bus_set_close_on_exit(opened, 0), "watch the bus"); // That would wait for the bus.
    own_requests_.push_back(listen(bus_library, "member='Disconnected'",
                                   [this](sd_bus_message*) { timer_.set_in(0s); }));
    const auto take_change = [this](sd_bus_message* signal) {
        const char* name = nullptr;
        const char* old_owner = nullptr;
        const char* owner = nullptr;
        if (sd_bus_message_read(signal, "sss", &name, &old_owner, &owner) > 0)
            set_owner(name, owner);
    };
    for (const NameWatch& watch : watches_) {
        const std::string rule = "member='NameOwnerChanged',arg0namespace='" + watch.family + "'";
        own_requests_.push_back(listen(bus_driver, rule, take_change));
    }
    own_requests_.push_back(call(bus_driver_place(), "ListNames", {},
                                 [this](sd_bus_message* reply) { take_names(reply); }));
}

void BusLink::disconnect() {
    while (!owners_.empty())
        set_owner(std::string(owners_.begin()->first), "");
    own_requests_.clear();
    bus_.reset();
}

void BusLink::take_names(sd_bus_message* reply) {
    if (sd_bus_message_enter_container(reply, SD_BUS_TYPE_ARRAY, "s") <= 0 ||
        sd_bus_message_is_method_error(reply, nullptr) != 0) {
        timer_.set_in(0s);
        return;
    }
    backoff_.reset();
    std::size_t asked = 0;
    const char* listed = nullptr;
    while (asked < most_watched_names && sd_bus_message_read(reply, "s", &listed) > 0) {
        const std::string name = listed;
        if (std::ranges::none_of(watches_, [&](const auto& watch) { return watch.covers(name); }))
            continue;
        const auto add_name = [&](sd_bus_message* message) {
            return sd_bus_message_append(message, "s", listed);
        };
        const auto take_owner = [this, name](sd_bus_message* answer) {
            const char* owner = nullptr;
            if (sd_bus_message_is_method_error(answer, nullptr) == 0 &&
                sd_bus_message_read(answer, "s", &owner) > 0)
                set_owner(name, owner);
        };
        own_requests_.push_back(call(bus_driver_place(), "GetNameOwner", add_name, take_owner));
        ++asked;
    }
}

void BusLink::set_owner(const std::string& name, const std::string& owner) {
    const auto known = owners_.find(name);
    const bool is_known = known != owners_.end();
    if (is_known && known->second == owner)
        return;
    if (!is_known && (owner.empty() || owners_.size() >= most_watched_names))
        return;
    if (owner.empty())
        owners_.erase(known);
    else
        owners_[name] = owner;
    for (const NameWatch& watch : watches_) {
        if (watch.covers(name))
            watch.changed(name, owner);
    }
}

} // namespace hd44780::pages
