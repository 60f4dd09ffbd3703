#include "socket/session.h"

#include "base/strings.h"
#include "operations/changes.h"
#include "operations/queries.h"
#include "protocol/reply.h"

namespace hd44780 {
namespace {

class Session final : public Conversation {
public:
    Session(Connection& connection, Display& display)
        : connection_(connection), display_(display) {}

    void on_line(std::string_view line) override {
        if (trim(line).empty())
            return;
        try {
            handle(parse_request(line));
        } catch (const Error& error) {
            connection_.send(format_error(error));
        }
    }

    void on_overlong_line() override { connection_.send(format_error(too_long())); }

private:
    void handle(const Request& request) {
        switch (request.verb->kind) {
        case VerbKind::change:
            display_.apply(prepare_change(request, display_.scene().geometry()));
            return connection_.send("ok");
        case VerbKind::query:
            return connection_.send("ok " + answer_query(*request.verb, display_).dump());
        case VerbKind::flow:
            return sync();
        }
    }

    void sync() {
        const auto try_to_reply = [this, checkpoint = display_.checkpoint()] {
            try {
                if (!display_.shows(checkpoint))
                    return;
                connection_.send("ok");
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

    Connection& connection_;
    Display& display_;
    Subscription syncing_;
};

} // namespace

Protocol native_protocol(Display& display) {
    return {[&](Connection& connection) { return std::make_unique<Session>(connection, display); },
            format_error};
}

} // namespace hd44780
