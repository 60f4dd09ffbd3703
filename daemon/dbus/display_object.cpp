#include "dbus/display_object.h"

#include "base/limits.h"
#include "dbus/vtable.h"
#include "operations/batch.h"
#include "operations/changes.h"
#include "operations/queries.h"

namespace hd44780 {
namespace {

constexpr const char* object_path = "/io/hd44780d1/display";
constexpr const char* interface_name = "io.hd44780d1.Display";
constexpr const char* replying = "reply on D-Bus";

} // namespace

DisplayObject::DisplayObject(sd_bus* bus, Display& display)
    : bus_(bus), display_(display), peers_(bus, display), announced_(properties()) {
    sd_bus_slot* slot = nullptr;
    check_sd(
        sd_bus_add_object_vtable(bus, &slot, object_path, interface_name, display_vtable(), this),
        "publish the D-Bus object");
    slot_.reset(slot);
    subscription_ = display.subscribe([this] {
        announce_changes();
        answer_syncs();
    });
}

void DisplayObject::change(sd_bus_message* call, const Verb& verb) {
    const Request request = read_request(call, verb);
    const Holder holder = asks_to_hold(request) ? peers_.holder_for(call) : nobody;
    display_.apply(prepare_change(request, display_.scene().geometry(), holder));
    check_sd(sd_bus_reply_method_return(call, ""), replying);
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
    check_sd(sd_bus_reply_method_return(call, ""), replying);
}

void DisplayObject::query(sd_bus_message* call, const Verb& verb) {
    read_request(call, verb);
    sd_bus_message* made = nullptr;
    check_sd(sd_bus_message_new_method_return(call, &made), replying);
    const BusMessage reply(made);
    append_dictionary(reply.get(), answer_query(verb, display_));
    check_sd(sd_bus_send(bus_, reply.get(), nullptr), replying);
}

void DisplayObject::sync(sd_bus_message* call) {
    if (syncs_.size() >= limits::connections)
        throw Error(ErrorCode::limit, "the limit of {} waiting Sync calls is reached",
                    limits::connections);
    const std::uint64_t checkpoint = display_.checkpoint();
    syncs_.push_back({BusMessage(sd_bus_message_ref(call)), checkpoint});
    answer_syncs();
}

// A reply that cannot be sent has nobody left to receive it.
void DisplayObject::answer_syncs() {
    for (; !syncs_.empty(); syncs_.pop_front()) {
        const PendingSync& first = syncs_.front();
        try {
            if (!display_.shows(first.checkpoint))
                return;
            sd_bus_reply_method_return(first.call.get(), "");
        } catch (const Error& error) {
            sd_bus_reply_method_errorf(first.call.get(), bus_error_name(error.code()), "%s",
                                       error.what());
        }
    }
}

DisplayObject::Properties DisplayObject::properties() {
    const Geometry& geometry = display_.scene().geometry();
    const Raster& raster = display_.raster();
    return {geometry.rows, geometry.columns, raster.lines, raster.image.controls.backlight,
            display_.state()};
}

void DisplayObject::announce_changes() {
    // While the bus is not taking messages, changes wait and merge.
    constexpr std::uint64_t longest_queue = 64;
    std::uint64_t queued = 0;
    if (sd_bus_get_n_queued_write(bus_, &queued) < 0 || queued > longest_queue)
        return;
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
    changed.push_back(nullptr);
    sd_bus_emit_properties_changed_strv(bus_, object_path, interface_name,
                                        const_cast<char**>(changed.data()));
}

} // namespace hd44780
