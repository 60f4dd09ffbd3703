#include "socket/session.h"

#include "base/strings.h"
#include "display/operations/batch.h"
#include "display/operations/changes.h"
#include "display/operations/queries.h"
#include "protocol/reply.h"

namespace hd44780 {
namespace {

/// What all sessions share.
struct Commons {
    using Event = std::shared_ptr<const std::string>;

    /// The line for watchers, made once for each screen however many they are.
    const Event& event() {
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

    Display& display;
    Panel& panel;
    std::size_t open_batch_bytes = 0;
    Event last_event;
    std::pair<std::uint64_t, std::string_view> described;
};

class Session final : public Conversation {
public:
    Session(Connection& connection, Commons& commons)
        : connection_(connection), commons_(commons), display_(commons.display),
          holder_(display_.new_holder()) {}

    void on_line(std::string_view line) override {
        if (trim(line).empty())
            return;
        try {
            handle(parse_request(line));
        } catch (const Error& error) {
            refuse(error);
        }
    }

    void on_overlong_line() override { refuse(too_long()); }

    void on_drained() override {
        if (watching_)
            send_event();
    }

    void on_hang_up() override {
        if (!commons_.panel.is_asking(holder_))
            return;
        commons_.panel.withdraw(holder_);
        connection_.resume();
    }

    void on_closed() override {
        commons_.panel.withdraw(holder_);
        if (holds_)
            display_.release(holder_);
    }

private:
    void handle(const Request& request) {
        const Verb& verb = *request.verb;
        holds_ = holds_ || asks_to_hold(request);
        if (verb.kind == VerbKind::query)
            return answer(request);
        if (verb.name == "commit")
            commit();
        else if (batch_)
            batch_->add(request, holder_);
        else if (verb.kind == VerbKind::change)
            display_.apply(prepare_change(request, display_.scene().geometry(), holder_));
        else if (verb.name == "begin")
            batch_ = std::make_unique<Batch>(display_, commons_.open_batch_bytes);
        else if (verb.name == "watch")
            watch();
        else if (verb.name == "keys")
            listen_to_keys();
        else if (verb.name == "press")
            commons_.panel.press(request);
        else if (verb.name == "menu" || verb.name == "ask")
            return ask(request);
        else
            return reply_later(verb);
        connection_.send("ok");
    }

    void refuse(const Error& error) {
        if (batch_)
            batch_->spoil(error);
        connection_.send(format_error(error));
    }

    void commit() {
        if (!batch_)
            throw Error(ErrorCode::syntax, "commit needs a begin before it");
        std::exchange(batch_, nullptr)->commit();
    }

    void answer(const Request& request) {
        const std::string reply = "ok " + answer_query(request, display_).dump();
        connection_.check_room_for(reply);
        connection_.send(reply);
    }

    void reply_later(const Verb& verb) {
        const auto try_to_reply = [this, pending = PendingReply(verb, display_)] {
            if (!pending.is_ready())
                return;
            try {
                const nlohmann::json result = pending.result();
                connection_.send(result.is_null() ? "ok" : "ok " + result.dump());
            } catch (const Error& error) {
                connection_.send(format_error(error));
            }
            syncing_.reset();
            connection_.resume();
        };
        connection_.pause(); // Replies go in order.
        syncing_ = display_.subscribe(try_to_reply);
        try_to_reply();
    }

    void ask(const Request& request) {
        commons_.panel.ask(request, holder_, [this](const Panel::Outcome& outcome) {
            const auto* error = std::get_if<Error>(&outcome);
            connection_.send(error != nullptr ? format_error(*error)
                                              : "ok " + std::get<0>(outcome).dump());
            connection_.resume();
        });
        connection_.pause();
    }

    void listen_to_keys() {
        connection_.linger();
        listening_ = commons_.panel.subscribe([this] {
            const KeyEvent& event = commons_.panel.last_event();
            if (!connection_.is_full())
                connection_.send(
                    "event " +
                    nlohmann::json{{"key", event.key}, {"action", name_of(event.action)}}.dump());
        });
    }

    void watch() {
        connection_.linger();
        last_event_ = commons_.event();
        watching_ = display_.subscribe([this] { send_event(); });
    }

    // A watcher that is behind gets nothing until it has caught up, and then the newest screen.
    void send_event() {
        if (connection_.backed_up() || last_event_ == commons_.event())
            return;
        last_event_ = commons_.last_event;
        connection_.send(*last_event_);
    }

    Connection& connection_;
    Commons& commons_;
    Display& display_;
    Holder holder_;
    bool holds_ = false;
    std::unique_ptr<Batch> batch_;
    Subscription syncing_;
    Subscription watching_;
    Subscription listening_;
    Commons::Event last_event_;
};

} // namespace

Protocol native_protocol(Display& display, Panel& panel) {
    return {[commons = std::make_shared<Commons>(Commons{display, panel})](Connection& connection) {
                return std::make_unique<Session>(connection, *commons);
            },
            format_error};
}

} // namespace hd44780
