#include "dbus/bus_link.h"

#include "dbus/display_object.h"
#include "protocol/socket_path.h"
#include "runtime/logging.h"

namespace hd44780 {
struct BusLink::Attachment {
    // Not flushed: a bus that has stopped reading must not hold the daemon up.
    Handle<sd_bus, sd_bus_close_unref> bus;
    std::optional<DisplayObject> object;
};

BusLink::BusLink(EventLoop& loop, const Backend& backend, BusKind kind, std::string_view instance)
    : loop_(loop), backend_(backend), kind_(kind),
      name_(instance == main_instance ? "io.hd44780d1" : fmt::format("io.hd44780d1.{}", instance)),
      retry_(loop, [this] { connect(); }) {
    if (kind != BusKind::none)
        connect();
}

BusLink::~BusLink() = default;

void BusLink::connect() {
    const auto named = [](sd_bus_message* reply, void* self, sd_bus_error*) {
        return run_callback([&] { static_cast<BusLink*>(self)->on_name_reply(reply); });
    };
    const auto lost = [](sd_bus_message*, void* self, sd_bus_error*) {
        return run_callback([&] { static_cast<BusLink*>(self)->retry_later("the bus went away"); });
    };
    constexpr const char* what = "connect to the bus";
    if (attachment_)
        attachment_->object->release_peers();
    attachment_ = std::make_unique<Attachment>();
    try {
        sd_bus* bus = nullptr;
        check_sd(kind_ == BusKind::system ? sd_bus_open_system(&bus) : sd_bus_open_user(&bus),
                 what);
        attachment_->bus.reset(bus);
        attachment_->object.emplace(loop_, bus, backend_);
        check_sd(sd_bus_set_close_on_exit(bus, 0), what); // That would flush.
        check_sd(sd_bus_attach_event(bus, loop_.get(), SD_EVENT_PRIORITY_NORMAL), what);
        check_sd(sd_bus_match_signal_async(bus, nullptr, "org.freedesktop.DBus.Local", nullptr,
                                           "org.freedesktop.DBus.Local", "Disconnected", lost,
                                           nullptr, this),
                 what);
        // The bus's policy cannot list names that users choose. Its rules for this name apply to
        // everyone in the queue for it.
        const auto ignore = [](sd_bus_message*, void*, sd_bus_error*) { return 0; };
        if (name_ != "io.hd44780d1")
            check_sd(sd_bus_request_name_async(bus, nullptr, "io.hd44780d1_instance",
                                               SD_BUS_NAME_QUEUE, ignore, nullptr),
                     what);
        check_sd(
            sd_bus_request_name_async(bus, nullptr, name_.c_str(), SD_BUS_NAME_QUEUE, named, this),
            what);
    } catch (const Error& error) {
        attachment_.reset();
        retry_later(error.what());
    }
}

void BusLink::on_name_reply(sd_bus_message* reply) {
    if (const sd_bus_error* refusal = sd_bus_message_get_error(reply))
        return retry_later(refusal->message != nullptr ? refusal->message : refusal->name);
    constexpr std::uint32_t in_queue = 2;
    std::uint32_t outcome = 0;
    check_sd(sd_bus_message_read(reply, "u", &outcome), "read the bus's reply");
    backoff_.reset();
    if (outcome == in_queue)
        log::warning(fmt::format("another program owns {} on D-Bus; waiting for it to end. A "
                                 "second module needs its own --instance",
                                 name_));
    else
        log::info(fmt::format("serving {} on D-Bus", name_));
}

void BusLink::retry_later(std::string_view cause) {
    if (!backoff_.is_failing())
        log::warning(fmt::format(
            "{} is not on D-Bus yet ({}); lcdctl and the socket work without it", name_, cause));
    retry_.set_in(backoff_.next());
}

} // namespace hd44780
