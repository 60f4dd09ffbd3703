#include "dbus/display_object.h"

#include "base/limits.h"
#include "dbus/vtable.h"
#include "display/operations/batch.h"
#include "display/operations/changes.h"

namespace hd44780 {
namespace {

constexpr const char* object_path = "/io/hd44780d1/display";
constexpr const char* interface_name = "io.hd44780d1.Display";
constexpr const char* replying = "reply on D-Bus";

/// A null result is an empty reply.
void reply_with(sd_bus_message* call, const nlohmann::json& result) {
    if (sd_bus_message_get_expect_reply(call) <= 0)
        return;
    sd_bus_message* made = nullptr;
    check_sd(sd_bus_message_new_method_return(call, &made), replying);
    const BusMessage reply(made);
    if (!result.is_null())
        append_dictionary(reply.get(), result);
    check_sd(sd_bus_send(nullptr, reply.get(), nullptr), replying);
}

/// If this cannot be sent either, nobody is left to receive it.
void refuse_call(sd_bus_message* call, const Error& error) {
    sd_bus_reply_method_errorf(call, bus_error_name(error.code()), "%s", error.what());
}

} // namespace

DisplayObject::DisplayObject(EventLoop& loop, sd_bus* bus, Display& display, Panel& panel)
    : bus_(bus), display_(display), panel_(panel), peers_(bus, display, panel),
      announced_(properties()), announce_later_(loop, [this] { announce_changes(); }),
      keys_(panel.subscribe([this] { announce_key(); })) {
    sd_bus_slot* slot = nullptr;
    check_sd(
        sd_bus_add_object_vtable(bus, &slot, object_path, interface_name, display_vtable(), this),
        "publish the D-Bus object");
    slot_.reset(slot);
    subscription_ = display.subscribe([this] {
        announce_changes();
        answer_waiting_calls();
    });
}

void DisplayObject::change(sd_bus_message* call, const Verb& verb) {
    const Request request = read_request(call, verb);
    const Holder holder = asks_to_hold(request) ? peers_.holder_for(call) : nobody;
    display_.apply(prepare_change(request, display_.scene().geometry(), holder));
    reply_with(call, nullptr);
}

void DisplayObject::apply_batch(sd_bus_message* call) {
    std::size_t bytes = 0;
    Batch batch(display_, bytes);
    try {
        read_requests(call, [&](const Request& request) {
            batch.add(request, asks_to_hold(request) ? peers_.holder_for(call) : nobody);
        });
    } catch (const Error& error) {
        batch.spoil(error);
    }
    batch.commit();
    reply_with(call, nullptr);
}

void DisplayObject::query(sd_bus_message* call, const Verb& verb) {
    const Request request = read_request(call, verb);
    if (bus_is_behind())
        throw Error(ErrorCode::limit, "the limit of unread replies is reached; try later");
    reply_with(call, answer_query(request, display_));
}

void DisplayObject::reply_later(sd_bus_message* call, const Verb& verb) {
    read_request(call, verb);
    if (waiting_.size() >= limits::connections)
        throw Error(ErrorCode::limit, "the limit of {} waiting calls is reached",
                    limits::connections);
    waiting_.push_back({BusMessage(sd_bus_message_ref(call)), {verb, display_}});
    answer_waiting_calls();
}

void DisplayObject::press(sd_bus_message* call, const Verb& verb) {
    panel_.press(read_request(call, verb));
    reply_with(call, nullptr);
}

void DisplayObject::ask(sd_bus_message* call, const Verb& verb) {
    const Request request = read_request(call, verb);
    const std::shared_ptr<sd_bus_message> kept = BusMessage(sd_bus_message_ref(call));
    panel_.ask(request, peers_.holder_for(call), [kept](const Panel::Outcome& outcome) {
        if (const auto* error = std::get_if<Error>(&outcome))
            refuse_call(kept.get(), *error);
        else
            reply_with(kept.get(), std::get<0>(outcome));
    });
}

void DisplayObject::announce_key() {
    const KeyEvent& event = panel_.last_event();
    if (!bus_is_behind())
        sd_bus_emit_signal(bus_, object_path, interface_name, "Key", "ss", event.key.c_str(),
                           std::string(name_of(event.action)).c_str());
}

void DisplayObject::answer_waiting_calls() {
    for (; !waiting_.empty() && waiting_.front().reply.is_ready(); waiting_.pop_front()) {
        sd_bus_message* call = waiting_.front().call.get();
        try {
            reply_with(call, waiting_.front().reply.result());
        } catch (const Error& error) {
            refuse_call(call, error);
        }
    }
}

DisplayObject::Properties DisplayObject::properties() {
    const Geometry& geometry = display_.scene().geometry();
    const Raster& raster = display_.raster();
    return {geometry.rows,    geometry.columns,
            raster.lines,     raster.image.controls.backlight,
            display_.state(), display_.report().health.fault};
}

bool DisplayObject::bus_is_behind() const {
    constexpr std::uint64_t longest_queue = 64;
    std::uint64_t queued = 0;
    return sd_bus_get_n_queued_write(bus_, &queued) >= 0 && queued > longest_queue;
}

void DisplayObject::announce_changes() {
    if (bus_is_behind())
        return announce_later_.set_in(250ms); // Meanwhile, changes merge.
    const Properties before = std::exchange(announced_, properties());
    std::vector<const char*> changed;
    const auto compare = [&](const char* name, auto member) {
        if (before.*member != announced_.*member)
            changed.push_back(name);
    };
    compare("Rows", &Properties::rows);
    compare("Columns", &Properties::columns);
    compare("Lines", &Properties::lines);
    compare("Backlight", &Properties::backlight);
    compare("State", &Properties::state);
    compare("Reason", &Properties::reason);
    changed.push_back(nullptr);
    sd_bus_emit_properties_changed_strv(bus_, object_path, interface_name,
                                        const_cast<char**>(changed.data()));
}

} // namespace hd44780
