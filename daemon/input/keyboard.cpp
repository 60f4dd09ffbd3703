#include "input/keyboard.h"

#include "runtime/logging.h"

#include <algorithm>

namespace hd44780 {
namespace {

/// Null if no key is on a GPIO line.
std::unique_ptr<KeyLines> open_key_lines(const HardwareConfig& config) {
    const std::vector<WantedLine> wanted = config.all_lines();
    const std::size_t first_key = config.gpio_lines().size();
    if (wanted.size() == first_key)
        return nullptr;
    const std::string usual_chip = config.transport->gpio_chip();
    const GpioChips chips = GpioChips::scan(usual_chip);
    const std::vector<FoundLine> lines = chips.locate_free(usual_chip, wanted, first_key);
    return std::make_unique<KeyLines>(std::span(lines).subspan(first_key));
}

} // namespace

void Keyboard::open(const HardwareConfig& config, IfAbsent if_absent) {
    close();
    config_ = config;
    for (const std::string& name : config.keys.plate)
        plate_.emplace_back(name, 0ns, false);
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
    const unsigned changed = plate_down_ ^ down;
    plate_down_ = down;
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
    if (encoder_) {
        all.push_back({.name = "encoder A", .down = (encoder_->closed() & 1) != 0});
        all.push_back({.name = "encoder B", .down = (encoder_->closed() & 2) != 0});
    }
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
    if (!wiring.encoder.empty()) {
        unsigned closed = 0;
        for (unsigned contact = 0; contact < 2; ++contact) {
            if (grounded[buttons_.size() + contact])
                closed |= 1U << contact;
        }
        encoder_.emplace(wiring.encoder_changes, closed);
    }
    // The kernel may queue only 16 edges, which a fast knob makes in 25 ms.
    for (const int descriptor : lines_->descriptors())
        watches_.emplace_back(std::make_unique<IoWatch>(loop_, descriptor, [this] { service(); }))
            ->raise_priority();
    if (!fault_.empty())
        log::info("the keys work again");
    fault_.clear();
    backoff_.reset();
}

void Keyboard::fail(const Error& error) {
    watches_.clear();
    lines_.reset();
    buttons_.clear();
    encoder_.reset();
    const bool is_new = fault_.empty();
    fault_ = error.what();
    if (is_new)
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

    std::optional<Time> due;
    if (!fault_.empty())
        due = retry_at_;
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
        } else if (encoder_) {
            const int turn = encoder_->edge(edge.line - buttons_.size(), !edge.high);
            if (turn == 0)
                continue;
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
    on_lines.keys.plate.clear(); // Nothing polls it here.
    EventLoop loop;
    Keyboard keyboard(loop);
    keyboard.open(on_lines, IfAbsent::fail);
    return keyboard.levels();
}

} // namespace hd44780
