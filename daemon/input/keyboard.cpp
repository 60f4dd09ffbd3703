#include "input/keyboard.h"

#include "module/board.h"
#include "runtime/logging.h"

#include <algorithm>

namespace hd44780 {

void Keyboard::open(const HardwareConfig& config, IfAbsent if_absent) {
    close();
    config_ = config;
    for (std::size_t i = 0; config.keys.plate && i < plate_key_names().size(); ++i)
        plate_.emplace_back(plate_key_names()[i], 0ns, false);
    try {
        connect();
    } catch (const Error& error) {
        if (if_absent == IfAbsent::fail ||
            (if_absent == IfAbsent::wait && error.code() == ErrorCode::config))
            throw;
        fail(error);
        timer_.set(retry_at_);
    }
}

void Keyboard::close() {
    watches_.clear();
    lines_.reset();
    buttons_.clear();
    encoder_.reset();
    plate_.clear();
    plate_down_ = 0;
    fault_.clear();
    timer_.set(std::nullopt);
}

void Keyboard::take_plate_keys(unsigned down) {
    const unsigned changed = std::exchange(plate_down_, down) ^ down;
    std::vector<KeyEvent> none; // service() has settled the edge before.
    for (std::size_t i = 0; i < plate_.size(); ++i) {
        if ((changed >> i & 1) != 0)
            plate_[i].edge((down >> i & 1) != 0, steady_now(), none);
    }
    service();
}

std::vector<KeyLevel> Keyboard::levels() const {
    std::vector<KeyLevel> all;
    for (const auto* group : {&plate_, &buttons_}) {
        for (const Button& button : *group)
            all.push_back({button.name(), button.is_down(), button.is_stuck()});
    }
    for (unsigned contact = 0; encoder_ && contact < 2; ++contact)
        all.push_back(
            {contact == 0 ? "encoder A" : "encoder B", (encoder_->closed() >> contact & 1) != 0});
    return all;
}

void Keyboard::connect() {
    lines_ = open_key_lines(config_);
    if (!lines_)
        return;
    const KeyWiring& wiring = config_.keys;
    lines_->take();
    const std::vector<bool> grounded = lines_->grounded();
    for (const auto& button : wiring.buttons)
        buttons_.emplace_back(button.first, wiring.debounce, grounded[buttons_.size()]);
    if (!wiring.encoder.empty())
        encoder_.emplace(wiring.encoder_changes,
                         (grounded[buttons_.size()] ? 1U : 0U) | (grounded.back() ? 2U : 0U));
    // The kernel may queue only 16 edges, which a fast knob makes in 25 ms.
    for (const int descriptor : lines_->descriptors())
        watches_.emplace_back(std::make_unique<IoWatch>(loop_, descriptor, [this] { service(); }))
            ->raise_priority();
    if (!std::exchange(fault_, {}).empty())
        log::info("the keys work again");
    backoff_.reset();
}

void Keyboard::fail(const Error& error) {
    watches_.clear();
    lines_.reset();
    buttons_.clear();
    encoder_.reset();
    if (std::exchange(fault_, error.what()).empty())
        log::error("the keys do not work: " + fault_);
    retry_at_ = steady_now() + backoff_.next();
}

void Keyboard::service() {
    std::vector<KeyEvent> events;
    const Time now = steady_now();
    try {
        if (!fault_.empty() && now >= retry_at_)
            connect();
        if (lines_)
            read_lines(now, events);
    } catch (const Error& error) {
        fail(error);
    }
    for (std::size_t i = 0; i < plate_.size(); ++i)
        plate_[i].advance((plate_down_ >> i & 1) != 0, now, events);

    std::optional<Time> due = fault_.empty() ? std::nullopt : std::optional(retry_at_);
    for (const auto* group : {&plate_, &buttons_}) {
        for (const Button& button : *group)
            bring_forward(due, button.deadline());
    }
    timer_.set(due);
    for (const KeyEvent& event : events) {
        if (listener_)
            run_callback([&] { listener_(event); });
    }
}

void Keyboard::read_lines(Time now, std::vector<KeyEvent>& events) {
    for (const GpioEdge& edge : lines_->take()) {
        if (edge.line < buttons_.size()) {
            // Before Linux 5.7, edges are timed by the calendar.
            buttons_[edge.line].edge(!edge.high, std::min(edge.at, now), events);
        } else if (const int turn =
                       encoder_ ? encoder_->edge(edge.line - buttons_.size(), !edge.high) : 0;
                   turn != 0) {
            for (const KeyAction action : {KeyAction::press, KeyAction::release})
                events.push_back({turn > 0 ? "down" : "up", action});
        }
    }
    const auto is_due = [now](const Button& button) {
        return button.deadline().value_or(Time::max()) <= now;
    };
    if (std::ranges::none_of(buttons_, is_due))
        return;
    const std::vector<bool> grounded = lines_->grounded();
    for (std::size_t i = 0; i < buttons_.size(); ++i)
        buttons_[i].advance(grounded[i], now, events);
}

std::vector<KeyLevel> read_key_levels(const HardwareConfig& config) {
    HardwareConfig on_lines = config;
    on_lines.keys.plate = false; // Nothing polls it here.
    EventLoop loop;
    Keyboard keyboard(loop);
    keyboard.open(on_lines, IfAbsent::fail);
    return keyboard.levels();
}

} // namespace hd44780
