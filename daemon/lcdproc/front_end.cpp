#include "lcdproc/front_end.h"

#include "display/scene_keys.h"
#include "lcdproc/client.h"
#include "lcdproc/line_log.h"
#include "lcdproc/rendering.h"
#include "protocol/request.h"
#include "runtime/logging.h"

#include <algorithm>

namespace hd44780::lcdproc {
namespace {

constexpr const char* layer_name = "(lcdproc)"; // No client can name it.

void announce_address(const TcpAddress& address) {
    log::info("serving LCDproc clients on " + address.text());
    if (!address.is_loopback())
        log::warning(fmt::format("LCDproc has no authentication: anyone who can reach {} can write "
                                 "to the display",
                                 address.text()));
}

} // namespace

class FrontEnd::Session final : public Conversation {
public:
    Session(FrontEnd& front_end, Connection& connection)
        : front_end_(front_end), connection_(connection),
          client_(front_end.screens_, front_end.menus_, front_end.keys_,
                  [this](std::string_view line) { send(line); }),
          announcer_(front_end.announcers_.add([this] { announce(); })) {}

    void on_line(std::string_view line) override {
        if (log::debug_enabled())
            log_.note_request(connection_.name(), line);
        const Display& display = front_end_.display_;
        const Scene& scene = display.scene();
        front_end_.screens_.count_time(steady_now());
        const Config& config = display.config();
        front_end_.screens_.set_usual_duration(config.lcdproc_keys.screen_duration);
        const Typeface typeface(*config.rom, scene.glyphs(), config.language);
        if (!client_.handle(line, scene.geometry(), typeface, config.lcdproc_encoding))
            connection_.close();
        front_end_.schedule_update();
    }

    void on_overlong_line() override { send(huh(too_long())); }
    void on_drained() override { announce(); }
    void on_closed() override { front_end_.schedule_update(); }

private:
    void send(std::string_view line) {
        if (log::debug_enabled())
            log_.note_reply(connection_.name(), line);
        connection_.send(line);
    }

    // A client that does not read hears only the newest turn, once it does.
    void announce() {
        if (!connection_.backed_up())
            client_.announce();
    }

    FrontEnd& front_end_;
    Connection& connection_;
    LineLog log_;
    Client client_;
    Subscription announcer_;
};

FrontEnd::FrontEnd(EventLoop& loop, Display& display)
    : display_(display), holder_(display.new_holder()), menu_layer_(display, "(lcdproc menu)", 0),
      timer_(loop, [this] { update(); }),
      service_(loop, protocol(), "stop LCDd if it runs, or change lcdproc.listen",
               announce_address) {
    resets_ = display.subscribe([this] {
        if (menu_layer_.was_reset())
            schedule_update();
    });
}

void FrontEnd::MenuKeys::catch_up() {
    if (front_end_.menu_layer_.was_reset())
        front_end_.show_menu();
}

Focus FrontEnd::MenuKeys::focus() const {
    const menu::Menu& menu = front_end_.menus_.menu();
    if (menu.is_masked())
        return Focus::masked;
    return menu.current() != nullptr ? Focus::plain : Focus::none;
}

bool FrontEnd::MenuKeys::take_press(const KeyEvent& event) {
    const bool is_anothers = is_of_further_knob(event) || front_end_.keys_.is_exclusive(event.key);
    if (focus() == Focus::none || (focus() == Focus::plain && is_anothers))
        return false;
    if (can_see_menu(front_end_.display_, event)) {
        front_end_.menus_.press(event.key, keypad_of(front_end_.display_), event.turn);
        front_end_.update();
    }
    return true;
}

void FrontEnd::MenuKeys::follow_press(const KeyEvent& event) {
    if (is_arrows_repeat(event))
        take_press(event);
}

bool FrontEnd::take_press(const KeyEvent& event) {
    const Screen* visible = visible_screen();
    if (keys_.deliver(event.key, visible != nullptr ? visible->owner : nullptr))
        return true;
    const Key meaning = meaning_of(event.key);
    bool is_taken =
        menu_keys_.focus() == Focus::none && menus_.press(event.key, keypad_of(display_));
    if (!is_taken && visible != nullptr && is_arrow(meaning))
        is_taken = screens_.pass_turn(direction_of(meaning), steady_now());
    if (is_taken)
        update();
    return is_taken;
}

void FrontEnd::follow_press(const KeyEvent& event) {
    if (is_arrows_repeat(event))
        take_press(event);
}

const Screen* FrontEnd::visible_screen() const {
    if (!display_.composition().is_uncovered(layer_name))
        return nullptr;
    return screens_.current();
}

void FrontEnd::listen(const std::optional<TcpAddress>& address, IfAbsent if_taken) {
    schedule_update(); // Clients may be dropped, and the screen may be about to change size.
    service_.move_to(address, if_taken);
}

Protocol FrontEnd::protocol() {
    using namespace std::string_view_literals;
    const auto start = [this](Connection& connection) {
        return std::make_unique<Session>(*this, connection);
    };
    return {.name = "LCDproc",
            .start = start,
            .refusal = huh,
            .line_ends = "\n\r\0"sv,
            .drops_unread = true};
}

// The protocol has no batches, so wait a moment for the rest of what a client is sending.
void FrontEnd::schedule_update() {
    if (!update_scheduled_)
        timer_.set(std::max(steady_now() + 5ms, updated_ + 50ms));
    update_scheduled_ = true;
}

void FrontEnd::update() {
    update_scheduled_ = false;
    updated_ = steady_now();
    show_menu();
    screens_.advance(updated_);
    timer_.set(screens_.deadline());
    announcers_.notify();
    try {
        show(updated_);
        told_of_layer_ = false;
    } catch (const Error& error) {
        if (!told_of_layer_)
            log::warning(fmt::format("cannot show an LCDproc screen: {}", error.what()));
        told_of_layer_ = true;
    }
    updated_ = steady_now();
}

void FrontEnd::show_menu() {
    if (menu_layer_.was_reset())
        menus_.close();
    try {
        menu_layer_.show(&menus_.menu());
    } catch (const Error& error) {
        log::warning(fmt::format("cannot show an LCDproc menu: {}", error.what()));
        menus_.close();
        menu_layer_.show(nullptr);
    }
    screens_.cover(menus_.menu().current() != nullptr);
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
