#include "socket/session.h"

#include "base/strings.h"
#include "display/event_queue.h"
#include "display/operations/actions.h"
#include "display/operations/batch.h"
#include "display/operations/changes.h"
#include "display/operations/events.h"
#include "display/operations/key_requests.h"
#include "display/operations/queries.h"
#include "display/operations/request_log.h"
#include "display/operations/waits.h"
#include "protocol/reply.h"
#include "runtime/logging.h"
#include "socket/background_question.h"
#include "socket/pending_items.h"

#include <array>

namespace hd44780 {
namespace {

/// What all sessions share.
struct SharedState {
    using Event = std::shared_ptr<const std::string>;

    /// The line for watchers, made once for each screen however many they are.
    const Event& event() {
        Display& display = backend.display;
        const std::pair current{display.revision(), display.state()};
        if (!last_event || described != current) {
            // A line for each change that only the glass shows would count the keys of a secret.
            std::string line = "event " + answer_query(Request(find_verb("show")), display).dump();
            if (!last_event || *last_event != line)
                last_event = std::make_shared<const std::string>(std::move(line));
        }
        described = current;
        return last_event;
    }

    Backend backend;
    std::size_t open_batch_bytes = 0;
    Event last_event;
    std::pair<std::uint64_t, std::string_view> described;
};

class Session final : public Conversation {
public:
    Session(Connection& connection, SharedState& shared)
        : connection_(connection), shared_(shared), backend_(shared.backend),
          display_(backend_.display), holder_(display_.new_holder()),
          items_(shared.open_batch_bytes),
          background_(backend_.questions, display_.new_holder(),
                      [this](const nlohmann::json& event, bool is_last) {
                          if (is_last || !connection_.is_full())
                              connection_.send("event " + event.dump());
                      }) {}

    void on_line(std::string_view line) override {
        if (trim(line).empty())
            return;
        try {
            handle(parse_request(line));
        } catch (const Error& error) {
            const std::string_view verb = words_of(line).at(0);
            if ((verb == "items" || verb == "background") && !batch_)
                items_.spoil(error); // So that the next menu fails too.
            if (verb == "menu" || verb == "ask") {
                items_.clear();
                background_plan_.reset();
            }
            refuse(error, verb);
        }
    }

    void on_overlong_line() override { refuse(too_long()); }

    void on_drained() override {
        send_scene_events();
        if (watching_)
            (*watching_)();
    }

    void on_hang_up() override {
        if (!backend_.questions.is_asking(holder_))
            return;
        backend_.questions.withdraw(holder_);
        connection_.resume();
    }

    void on_closed() override {
        background_.withdraw();
        backend_.questions.withdraw(holder_);
        if (holds_)
            display_.release(holder_);
    }

private:
    void handle(const Request& request) {
        if (log::debug_enabled())
            log_request(connection_.name(), request);
        const Verb& verb = *request.verb;
        if (asks_to_hold(request))
            holds_ = true;
        if (batch_ && !verb.interrupts_batch()) {
            batch_->add(request, holder_);
            return connection_.send("ok");
        }
        switch (verb.kind) {
        case VerbKind::change:
            display_.apply(prepare_change(request, display_.scene().geometry(), holder_));
            return connection_.send("ok");
        case VerbKind::action:
            perform_action(request, backend_);
            return connection_.send("ok");
        case VerbKind::query:
            return answer(request);
        case VerbKind::wait:
        case VerbKind::slow_query:
            return reply_later(request);
        case VerbKind::question:
            return ask(request);
        case VerbKind::connection:
            return change_connection(request);
        case VerbKind::keys:
            return listen_to_keys(request);
        }
    }

    void change_connection(const Request& request) {
        constexpr auto handlers = std::to_array<Handler<void (Session::*)(const Request&)>>({
            {"background", &Session::plan_background},
            {"begin", &Session::begin},
            {"commit", &Session::commit},
            {"items", &Session::keep_items},
            {"watch", &Session::watch},
            {"withdraw", &Session::withdraw},
        });
        std::invoke(handler_of(*request.verb, handlers), this, request);
        connection_.send("ok");
        if (watching_)
            (*watching_)();
    }

    /// `verb` may be left out for an error that does not cite the request.
    void refuse(const Error& error, std::string_view verb = "") {
        if (log::debug_enabled())
            log_refusal(connection_.name(), verb, error);
        if (batch_)
            batch_->spoil(error);
        connection_.send(format_error(error));
    }

    void keep_items(const Request& request) { items_.add(request); }

    void plan_background(const Request& request) { background_plan_.emplace(request); }

    void withdraw(const Request& /*request*/) { background_.withdraw(); }

    void begin(const Request& /*request*/) {
        batch_ = std::make_unique<Batch>(display_, shared_.open_batch_bytes);
    }

    void commit(const Request& /*request*/) {
        if (!batch_)
            throw Error(ErrorCode::syntax, "commit needs a begin before it");
        const std::unique_ptr<Batch> batch = std::move(batch_);
        batch->commit();
    }

    void answer(const Request& request) {
        if (must_wait(request, display_))
            return reply_later(request);
        if (lists_values(request))
            scene_events_.note_values_listed();
        send_result(answer_query(request, display_));
    }

    void send_result(const nlohmann::json& result) {
        if (result.is_null())
            return connection_.send("ok");
        const std::string reply = "ok " + result.dump();
        connection_.check_room_for(reply);
        connection_.send(reply);
    }

    void reply_later(const Request& request) {
        const auto try_to_reply = [this, pending = start_waiting(request, display_)] {
            if (!display_.has_reached(pending.checkpoint))
                return;
            try {
                send_result(pending.result(display_));
            } catch (const Error& error) {
                refuse(error);
            }
            syncing_.reset();
            connection_.resume();
        };
        connection_.pause(); // Replies go in order.
        syncing_ = display_.subscribe(try_to_reply);
        try_to_reply();
    }

    void ask(const Request& request) {
        if (background_plan_) {
            background_.ask(*background_plan_, Question(request, items_.take()));
            background_plan_.reset();
            return connection_.send("ok");
        }
        const auto changed = [this](const std::string& value, bool /*has_simulated_key*/) {
            send_news({{"value", value}});
        };
        const auto done = [this](const Questions::Outcome& outcome, const Questions::Ending&) {
            if (const auto* error = std::get_if<Error>(&outcome))
                refuse(*error);
            else
                connection_.send("ok " + std::get<nlohmann::json>(outcome).dump());
            connection_.resume();
        };
        backend_.questions.ask(Question(request, items_.take()), holder_, {changed, done});
        connection_.pause();
    }

    void listen_to_keys(const Request& request) {
        const auto deliver = [this](const KeyEvent& event) { send_news(describe_key(event)); };
        keep_feed(keys_, backend_.key_feeds.add(read_key_interest(request), deliver), request);
        connection_.linger();
        connection_.send("ok");
    }

    /// A client that has stopped reading loses it.
    void send_news(const nlohmann::json& event) {
        if (!connection_.is_full())
            connection_.send("event " + event.dump());
    }

    void watch(const Request& request) {
        const std::optional<bool> values = request.on_off("values");
        const std::optional<bool> notices = request.on_off("notices");
        if (const auto layer = request.option("layer")) {
            watching_ =
                display_.subscribe([this, name = parse_layer_name(*layer)] { send_cover(name); });
            told_covered_.reset();
        } else if (!values && !notices) {
            last_event_ = shared_.event();
            watching_ = display_.subscribe([this] { send_event(); });
        }
        wants_values_ = values.value_or(wants_values_);
        wants_notices_ = notices.value_or(wants_notices_);
        if (wants_values_ || wants_notices_)
            hearing_ =
                display_.subscribe_to_events([this](const SceneEvent& event) { hear(event); });
        connection_.linger();
    }

    void hear(const SceneEvent& event) {
        const bool is_wanted = event.is_of_value() ? wants_values_ : wants_notices_;
        if (!is_wanted)
            return;
        scene_events_.add(event);
        send_scene_events();
    }

    /// Those for which there is no room wait until the client has read the others.
    void send_scene_events() {
        while (!scene_events_.empty() && !connection_.is_full())
            send_news(describe_event(scene_events_.take(), steady_now()));
    }

    void send_cover(const std::string& layer) {
        const bool is_covered = display_.is_covered(layer);
        if (connection_.is_full() || told_covered_ == is_covered)
            return;
        told_covered_ = is_covered;
        send_news({{"layer", layer}, {"covered", is_covered}});
    }

    // A watcher that is behind gets nothing until it has caught up, and then the newest screen.
    void send_event() {
        if (connection_.backed_up() || last_event_ == shared_.event())
            return;
        last_event_ = shared_.last_event;
        connection_.send(*last_event_);
    }

    Connection& connection_;
    SharedState& shared_;
    const Backend& backend_;
    Display& display_;
    Holder holder_;
    bool holds_ = false;
    std::unique_ptr<Batch> batch_;
    Subscription syncing_;
    Subscription watching_;
    std::optional<bool> told_covered_;
    bool wants_values_ = false;
    bool wants_notices_ = false;
    Subscription hearing_;
    EventQueue scene_events_;
    OwnFeeds keys_;
    PendingItems items_;
    BackgroundQuestion background_;
    std::optional<BackgroundQuestion::Plan> background_plan_; ///< For the next question.
    SharedState::Event last_event_;
};

} // namespace

Protocol native_protocol(const Backend& backend) {
    const auto shared = std::make_shared<SharedState>(SharedState{backend});
    const auto start = [shared](Connection& connection) {
        return std::make_unique<Session>(connection, *shared);
    };
    return {.name = "socket", .start = start, .refusal = format_error};
}

} // namespace hd44780
