#include "dbus/display_object.h"

#include "base/limits.h"
#include "dbus/vtable.h"
#include "display/operations/actions.h"
#include "display/operations/batch.h"
#include "display/operations/changes.h"
#include "display/operations/events.h"
#include "display/operations/key_requests.h"
#include "display/operations/queries.h"
#include "display/operations/request_log.h"
#include "protocol/bus_interface.h"
#include "runtime/logging.h"

namespace hd44780 {
namespace {

using bus::interface_name;
using bus::object_path;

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

std::string name_of_caller(sd_bus_message* call) {
    const char* sender = sd_bus_message_get_sender(call);
    return fmt::format("D-Bus client {}", sender != nullptr ? sender : "without a name");
}

void log_call(sd_bus_message* call, const Request& request) {
    if (log::debug_enabled())
        log_request(name_of_caller(call), request);
}

/// `verb` may be left out for an error that does not cite the request.
void refuse_call(sd_bus_message* call, const Error& error, std::string_view verb = "") {
    if (log::debug_enabled())
        log_refusal(name_of_caller(call), verb, error);
    // If this cannot be sent either, nobody is left to receive it.
    sd_bus_reply_method_errorf(call, bus_error_name(error.code()), "%s", error.what());
}

} // namespace

DisplayObject::DisplayObject(EventLoop& loop, sd_bus* bus, const Backend& backend)
    : bus_(bus), backend_(backend), display_(backend.display),
      peers_(bus, backend.display, backend.questions), announced_(properties()),
      announce_later_(loop, [this] { announce_changes(); }),
      announce_events_later_(loop, [this] { announce_events(); }),
      keys_(backend.key_feeds.add({}, [this](const KeyEvent& event) { announce_key(event); })) {
    sd_bus_slot* slot = nullptr;
    check_sd(
        sd_bus_add_object_vtable(bus, &slot, object_path, interface_name, display_vtable(), this),
        "publish the D-Bus object");
    slot_.reset(slot);
    subscription_ = display_.subscribe([this] {
        announce_changes();
        answer_waiting_calls();
    });
    event_subscription_ = display_.subscribe_to_events([this](const SceneEvent& event) {
        events_.add(event);
        run_callback([this] { announce_events(); });
    });
}

void DisplayObject::serve(sd_bus_message* call, const Verb& verb) {
    try {
        handle(call, read_request(call, verb));
    } catch (const Error& error) {
        refuse_call(call, error, verb.name);
    }
}

void DisplayObject::handle(sd_bus_message* call, const Request& request) {
    log_call(call, request);
    const Verb& verb = *request.verb;
    switch (verb.kind) {
    case VerbKind::change:
        return change(call, request);
    case VerbKind::action:
        perform_action(request, backend_);
        return reply_with(call, nullptr);
    case VerbKind::query:
        return query(call, request);
    case VerbKind::wait:
    case VerbKind::slow_query:
        return reply_later(call, request);
    case VerbKind::question:
        return ask(call, request);
    case VerbKind::keys:
        return send_keys(call, request);
    case VerbKind::connection:
        throw Error(ErrorCode::syntax, "{} is only for the socket", verb.name);
    }
}

void DisplayObject::apply_batch(sd_bus_message* call) {
    std::size_t bytes = 0;
    Batch batch(display_, bytes);
    try {
        read_requests(call, [&](const Request& request) {
            log_call(call, request);
            batch.add(request, holder_if_asked(call, request));
        });
    } catch (const Error& error) {
        batch.spoil(error);
    }
    try {
        batch.commit();
        reply_with(call, nullptr);
    } catch (const Error& error) {
        refuse_call(call, error);
    }
}

Holder DisplayObject::holder_if_asked(sd_bus_message* call, const Request& request) {
    return asks_to_hold(request) ? peers_.holder_for(call) : nobody;
}

void DisplayObject::change(sd_bus_message* call, const Request& request) {
    const Holder holder = holder_if_asked(call, request);
    display_.apply(prepare_change(request, display_.scene().geometry(), holder));
    reply_with(call, nullptr);
}

void DisplayObject::query(sd_bus_message* call, const Request& request) {
    if (bus_is_behind())
        throw Error(ErrorCode::limit, "the limit of unread replies is reached; try later");
    if (must_wait(request, display_))
        return reply_later(call, request);
    if (lists_values(request))
        events_.note_values_listed();
    reply_with(call, answer_query(request, display_));
}

void DisplayObject::reply_later(sd_bus_message* call, const Request& request) {
    if (waiting_.size() >= limits::connections)
        throw Error(ErrorCode::limit, "the limit of {} waiting calls is reached",
                    limits::connections);
    waiting_.push_back({BusMessage(sd_bus_message_ref(call)), start_waiting(request, display_)});
    answer_waiting_calls();
}

void DisplayObject::ask(sd_bus_message* call, const Request& request) {
    const std::shared_ptr<sd_bus_message> kept = BusMessage(sd_bus_message_ref(call));
    const auto changed = [this, kept](const std::string& value, bool /*has_simulated_key*/) {
        tell_caller(kept.get(), "Slider", {{"value", value}});
    };
    const auto done = [kept](const Questions::Outcome& outcome, const Questions::Ending&) {
        if (const auto* error = std::get_if<Error>(&outcome))
            refuse_call(kept.get(), *error);
        else
            reply_with(kept.get(), std::get<nlohmann::json>(outcome));
    };
    Question question(request);
    backend_.questions.ask(std::move(question), peers_.holder_for(call), {changed, done});
}

void DisplayObject::send_keys(sd_bus_message* call, const Request& request) {
    const std::shared_ptr<sd_bus_message> kept = BusMessage(sd_bus_message_ref(call));
    const auto deliver = [this, kept](const KeyEvent& event) {
        run_callback([&] { tell_caller(kept.get(), "KeyEvent", describe_key(event)); });
    };
    keep_feed(peers_.feeds_of(call), backend_.key_feeds.add(read_key_interest(request), deliver),
              request);
    reply_with(call, nullptr);
}

void DisplayObject::tell_caller(sd_bus_message* call, const char* signal,
                                const nlohmann::json& news) {
    if (!bus_is_behind())
        send_signal(sd_bus_message_get_sender(call), signal, news);
}

void DisplayObject::send_signal(const char* receiver, const char* signal,
                                const nlohmann::json& news) {
    constexpr const char* what = "send a signal on D-Bus";
    sd_bus_message* made = nullptr;
    check_sd(sd_bus_message_new_signal(bus_, &made, object_path, interface_name, signal), what);
    const BusMessage message(made);
    if (receiver != nullptr)
        check_sd(sd_bus_message_set_destination(made, receiver), what);
    append_dictionary(made, news);
    check_sd(sd_bus_send(bus_, made, nullptr), what);
}

void DisplayObject::announce_key(const KeyEvent& event) {
    if (!bus_is_behind())
        sd_bus_emit_signal(bus_, object_path, interface_name, "Key", "ss", event.key.c_str(),
                           std::string(name_of(event.action)).c_str());
}

void DisplayObject::announce_events() {
    while (!events_.empty()) {
        if (bus_is_behind())
            return announce_events_later_.set_in(250ms);
        const SceneEvent event = events_.take();
        const char* signal = event.is_of_value() ? "Value" : "Notice";
        send_signal(nullptr, signal, describe_event(event, steady_now()));
    }
}

void DisplayObject::answer_waiting_calls() {
    while (!waiting_.empty() && display_.has_reached(waiting_.front().reply.checkpoint)) {
        const WaitingCall& first = waiting_.front();
        try {
            reply_with(first.call.get(), first.reply.result(display_));
        } catch (const Error& error) {
            refuse_call(first.call.get(), error);
        }
        waiting_.pop_front();
    }
}

DisplayObject::Properties DisplayObject::properties() {
    Properties all;
    for (const bus::Property& property : bus::properties())
        all.push_back({property.name, read_property(property.name, display_)});
    return all;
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
    for (std::size_t i = 0; i < before.size(); ++i) {
        if (before[i].value != announced_[i].value)
            changed.push_back(before[i].name);
    }
    changed.push_back(nullptr);
    sd_bus_emit_properties_changed_strv(bus_, object_path, interface_name,
                                        const_cast<char**>(changed.data()));
}

} // namespace hd44780
