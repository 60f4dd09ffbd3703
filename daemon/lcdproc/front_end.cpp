#include "lcdproc/front_end.h"

#include "lcdproc/client.h"
#include "lcdproc/rendering.h"
#include "logging.h"
#include "protocol/request.h"

namespace hd44780::lcdproc {
namespace {

constexpr const char* layer_name = "(lcdproc)"; // No client can name it.

Fd listen_with_advice(const TcpAddress& address) {
    try {
        return listen_on(address);
    } catch (const Error& error) {
        throw Error(error.code(), "{}; stop LCDd if it runs, or change lcdproc.listen",
                    error.what());
    }
}

} // namespace

class FrontEnd::Session final : public Conversation {
public:
    Session(FrontEnd& front_end, Connection& connection)
        : front_end_(front_end), connection_(connection),
          client_(front_end.screens_,
                  [&connection](std::string_view line) { connection.send(line); }),
          announcer_(front_end.announcers_.add([this] { announce(); })) {}

    void on_line(std::string_view line) override {
        const Display& display = front_end_.display_;
        const Scene& scene = display.scene();
        front_end_.screens_.count_time(steady_now());
        if (!client_.handle(line, scene.geometry(),
                            Typeface(*display.config().rom, scene.glyphs())))
            connection_.close();
        front_end_.schedule_update();
    }

    void on_overlong_line() override { connection_.send(huh(too_long())); }
    void on_drained() override { announce(); }
    void on_closed() override { front_end_.schedule_update(); }

private:
    // A client that does not read hears only the newest turn, once it does.
    void announce() {
        if (!connection_.backed_up())
            client_.announce();
    }

    FrontEnd& front_end_;
    Connection& connection_;
    Client client_;
    Subscription announcer_;
};

FrontEnd::FrontEnd(EventLoop& loop, Display& display, IfAbsent if_absent)
    : loop_(loop), display_(display), holder_(display.new_holder()),
      address_(display.config().lcdproc), timer_(loop, [this] { update(); }),
      retry_(loop, [this] { listen_or_retry(); }) {
    if (if_absent == IfAbsent::fail)
        listen();
    else
        listen_or_retry();
}

void FrontEnd::reconfigure(Config config) {
    const auto before = address_;
    try {
        move_to(config.lcdproc);
        display_.reconfigure(std::move(config));
    } catch (const Error&) {
        if (address_ != before || !server_) {
            move_to(std::nullopt);
            address_ = before;
            listen_or_retry();
        }
        throw;
    }
    schedule_update();
}

// Clients stay connected until the new address is bound, unless the old socket is in its way.
void FrontEnd::move_to(const std::optional<TcpAddress>& address) {
    if (address == address_)
        return;
    const bool same_port = address && address_ && address->port == address_->port;
    Fd listener = address && !same_port ? listen_with_advice(*address) : Fd();
    server_.reset();
    listener_ = Fd();
    retry_.set(std::nullopt);
    schedule_update();
    address_ = address;
    if (address)
        serve(same_port ? listen_with_advice(*address) : std::move(listener));
}

void FrontEnd::listen() {
    if (address_)
        serve(listen_with_advice(*address_));
}

void FrontEnd::serve(Fd listener) {
    using namespace std::string_view_literals;
    listener_ = std::move(listener);
    told_of_port_ = false;
    const auto start = [this](Connection& connection) {
        return std::make_unique<Session>(*this, connection);
    };
    server_.emplace(loop_, listener_.get(), Protocol{start, huh, "\n\r\0"sv});
    log::info("serving LCDproc clients on " + address_->text());
    if (!address_->is_loopback())
        log::warning(fmt::format("LCDproc has no authentication: anyone who can reach {} can write "
                                 "to the display",
                                 address_->text()));
}

void FrontEnd::listen_or_retry() {
    try {
        listen();
    } catch (const Error& error) {
        if (!std::exchange(told_of_port_, true))
            log::warning(fmt::format("{}; still trying", error.what()));
        retry_.set_in(4s);
    }
}

// The protocol has no batches, so wait a moment for the rest of what a client is sending.
void FrontEnd::schedule_update() {
    if (!std::exchange(update_scheduled_, true))
        timer_.set(std::max(steady_now() + 5ms, updated_ + 50ms));
}

void FrontEnd::update() {
    update_scheduled_ = false;
    updated_ = steady_now();
    screens_.advance(updated_);
    timer_.set(screens_.deadline());
    announcers_.notify();
    try {
        show(updated_);
        told_of_layer_ = false;
    } catch (const Error& error) {
        if (!std::exchange(told_of_layer_, true))
            log::warning(fmt::format("cannot show an LCDproc screen: {}", error.what()));
    }
    updated_ = steady_now();
}

void FrontEnd::show(Time now) {
    const Layer* shown = display_.scene().layers().find(layer_name);
    if (screens_.current() == nullptr) {
        if (shown != nullptr)
            display_.release(holder_);
        return;
    }
    Rendering rendering =
        render(*screens_.current(), display_.scene().geometry(), screens_.current_since(), now);
    bring_forward(rendering.changes_at, screens_.deadline());
    timer_.set(rendering.changes_at);

    Layer layer = shown != nullptr ? *shown : Layer(layer_name);
    layer.settings = rendering.settings;
    layer.settings.holder = holder_;
    layer.replace(std::move(rendering.fields));
    display_.apply_unsaved([&](Scene& scene, Time time) { scene.set_layer(layer, time); });
}

} // namespace hd44780::lcdproc
