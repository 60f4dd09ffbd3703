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
    std::vector<Pull> pulls(config.keys.buttons.size());
    std::ranges::transform(config.keys.buttons, pulls.begin(), &ButtonWiring::pull);
    return std::make_unique<KeyLines>(std::span(lines).subspan(first_key), pulls);
}

void release_all(const std::vector<Button>& buttons, std::vector<KeyEvent>& events) {
    for (const Button& button : buttons) {
        if (button.is_down())
            events.push_back({button.name(), KeyAction::release});
    }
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
        if (must_throw(if_absent, error))
            throw;
        fail(error);
        timer_.set(steady_now());
    }
    if (!config.input.devices.empty())
        input_.emplace(loop_, config.input,
                       [this](const std::vector<KeyEvent>& events) { deliver(events); });
}

void Keyboard::close() {
    disconnect();
    release_all(plate_, releases_);
    plate_.clear();
    plate_down_ = 0;
    if (input_)
        input_->release_keys(releases_);
    input_.reset();
    fault_.clear();
    timer_.set(std::nullopt);
    if (!releases_.empty()) // Not from here, which is in the middle of a reload.
        timer_.set(steady_now());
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
    for (std::size_t i = 0; i < encoders_.size(); ++i) {
        const std::string& knob = config_.keys.knobs[i].name;
        const std::string name = knob.empty() ? "encoder" : knob;
        all.push_back({.name = name + " A", .down = (encoders_[i].closed() & 1) != 0});
        all.push_back({.name = name + " B", .down = (encoders_[i].closed() & 2) != 0});
    }
    return all;
}

std::vector<std::string> Keyboard::names() const {
    std::vector<std::string> all = config_.keys.names();
    if (input_)
        std::ranges::move(input_->names(), std::back_inserter(all));
    std::ranges::sort(all);
    all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
}

std::string Keyboard::fault() const {
    if (!input_ || input_->fault().empty())
        return fault_;
    return fault_.empty() ? input_->fault() : fault_ + "; " + input_->fault();
}

void Keyboard::connect() {
    lines_ = open_key_lines(config_);
    if (!lines_)
        return;
    const KeyWiring& wiring = config_.keys;
    lines_->take();
    const std::vector<bool> closed = lines_->closed();
    for (const ButtonWiring& button : wiring.buttons)
        buttons_.emplace_back(button.name, wiring.debounce, closed[buttons_.size()]);
    for (const KnobWiring& knob : wiring.knobs) {
        const std::size_t first = buttons_.size() + 2 * encoders_.size();
        const unsigned contacts = (closed[first] ? 1U : 0U) | (closed[first + 1] ? 2U : 0U);
        encoders_.emplace_back(knob.changes.value_or(wiring.encoder_changes), contacts);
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

void Keyboard::disconnect() {
    watches_.clear();
    lines_.reset();
    release_all(buttons_, releases_);
    buttons_.clear();
    encoders_.clear();
}

void Keyboard::fail(const Error& error) {
    disconnect();
    const bool is_new = fault_.empty();
    fault_ = error.what();
    if (is_new)
        log::error("the keys do not work: " + fault_);
    retry_at_ = steady_now() + backoff_.next();
}

void Keyboard::service() {
    std::vector<KeyEvent> events = std::exchange(releases_, {});
    const Time now = steady_now();
    try {
        if (!fault_.empty() && now >= retry_at_)
            connect();
        if (lines_)
            read_lines(now, events);
    } catch (const Error& error) {
        fail(error);
        std::ranges::move(std::exchange(releases_, {}), std::back_inserter(events));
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
    deliver(events);
}

void Keyboard::deliver(const std::vector<KeyEvent>& events) {
    for (const KeyEvent& event : events) {
        if (listener_)
            run_callback([&] { listener_(event); });
    }
}

void Keyboard::read_lines(Time now, std::vector<KeyEvent>& events) {
    read_edges(events);
    const auto is_due = [now](const Button& button) {
        return button.deadline().value_or(Time::max()) <= now;
    };
    if (std::ranges::none_of(buttons_, is_due))
        return;
    const std::vector<bool> closed = lines_->closed();
    // That can take long on a busy board. If a button was let go meanwhile, its level hides the
    // press, but its edges do not.
    read_edges(events);
    for (std::size_t i = 0; i < buttons_.size(); ++i)
        buttons_[i].advance(closed[i], now, events);
}

void Keyboard::read_edges(std::vector<KeyEvent>& events) {
    const std::vector<ContactEdge> edges = lines_->take();
    const Time taken_at = steady_now();
    for (const ContactEdge& edge : edges) {
        if (edge.line < buttons_.size()) {
            // Before Linux 5.7, edges are timed by the calendar.
            buttons_[edge.line].edge(edge.closed, std::min(edge.at, taken_at), events);
            continue;
        }
        const std::size_t contact = edge.line - buttons_.size();
        const std::size_t knob = contact / 2;
        if (const int direction = encoders_[knob].edge(contact % 2, edge.closed); direction != 0)
            add_click(events, config_.keys.knobs[knob].name, direction);
    }
}

std::vector<KeyLevel> read_key_levels(const HardwareConfig& config) {
    HardwareConfig on_lines = config;
    on_lines.keys.plate.clear(); // Nothing polls it here.
    on_lines.input = {};
    EventLoop loop;
    Keyboard keyboard(loop);
    keyboard.open(on_lines, IfAbsent::fail);
    return keyboard.levels();
}

} // namespace hd44780
