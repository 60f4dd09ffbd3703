#include "hardware/i2c/backpack_bus.h"

#include <utility>

namespace hd44780 {
namespace {

constexpr Duration longest_padding = 500us;

} // namespace

// After power-on every pin of a PCF8574 is high, E too. So the first byte lowers only E.
BackpackBus::BackpackBus(std::unique_ptr<I2cPort> port, const BackpackWiring& wiring,
                         LightPin light, Clock& clock)
    : expander_(wiring.board->expander(std::move(port))), speed_khz_(wiring.speed_khz),
      pins_(wiring.pins), readable_(wiring.read), clock_(clock),
      probes_light_(light == LightPin::high_if_pulled_down),
      address_(mask_of(pins_.rs) | mask_of(pins_.rw)), data_(data_pins(0xf)),
      backlight_(light != LightPin::low ? mask_of(pins_.backlight) : 0) {}

BusCosts BackpackBus::costs() const {
    constexpr int bytes_a_status_read = 14; // With the addresses of its five transfers.
    return {byte_time_, byte_time_ * bytes_a_status_read};
}

void BackpackBus::write(int controller, Register target, std::uint8_t byte) {
    prepare(target == Register::data ? mask_of(pins_.rs) : 0, data_);
    strobe(controller, byte >> 4);
    strobe(controller, byte & 0xf);
}

void BackpackBus::write_once(int controller, std::uint8_t byte) {
    prepare(0, data_);
    strobe(controller, byte >> 4);
}

// On a PCF8574 a pin that is set high is only pulled up, which makes it an input.
std::uint8_t BackpackBus::read(int controller, Register source) {
    const unsigned select = source == Register::data ? mask_of(pins_.rs) : 0;
    prepare(mask_of(pins_.rw) | select, data_pins(0xf));
    const unsigned upper = sample(controller);
    return static_cast<std::uint8_t>(upper << 4 | sample(controller));
}

void BackpackBus::hold(Duration duration) {
    owed_ = std::max(owed_, duration);
}

void BackpackBus::flush() {
    if (!queued_.empty()) {
        expander_->port().stream(std::exchange(queued_, {}), expander_->latch());
        flushed_ = clock_.now();
    }
    if (const auto due = poll_due(); due && clock_.now() >= *due) {
        polled_ = clock_.now();
        on_keys_(expander_->read_keys());
    }
}

std::optional<Time> BackpackBus::poll_due() const {
    constexpr Duration period = 20ms; // Longer than a bounce, so it debounces too.
    if (!on_keys_ || !is_set_up_)
        return std::nullopt;
    return polled_ + period;
}

void BackpackBus::park() {
    queued_.clear();
    if (!is_set_up_)
        return;
    queue();
    address_ = 0;
    queue();
    flush();
    expander_->leave();
}

void BackpackBus::set_backlight_pin(bool high) {
    backlight_ = high ? mask_of(pins_.backlight) : 0;
    if (!is_set_up_)
        return;
    queue();
    flush();
}

void BackpackBus::restate() {
    flush();
    if (!is_set_up_) {
        set_up();
        return;
    }
    if (released_)
        prepare(0, data_);
    flush();
    expander_->configure(levels());
}

void BackpackBus::set_up() {
    expander_->configure(levels());
    queue();
    flush();
    is_set_up_ = true;
    if (probes_light_ && (expander_->read_pins() & backlight_) != 0)
        set_backlight_pin(false);
    byte_time_ = expander_->port().byte_time(speed_khz_, levels(), expander_->latch(), clock_);
}

void BackpackBus::turn_round(bool reading) {
    if (!expander_->drives_high() || released_ == reading)
        return;
    flush();
    expander_->set_inputs(static_cast<std::uint8_t>(reading ? data_pins(0xf) : 0));
    released_ = reading;
}

/// Sets RS and R/W, and lets pass what is owed, up to the byte that raises E.
void BackpackBus::prepare(unsigned address, unsigned data) {
    if (!is_set_up_)
        set_up();
    turn_round((address & mask_of(pins_.rw)) != 0); // E is low, so the module drives nothing.
    if (owed_ > longest_padding)
        flush();
    if (queued_.empty()) {
        clock_.wait_until(flushed_ + owed_);
        owed_ = {};
    }
    if (address != address_ || data != data_) {
        address_ = address;
        data_ = data;
        queue();
        owed_ -= byte_time_;
    }
    for (; owed_ > byte_time_; owed_ -= byte_time_)
        queue();
    owed_ = {};
}

void BackpackBus::strobe(int controller, unsigned nibble) {
    data_ = data_pins(nibble);
    queue(enable_of(controller));
    queue();
}

unsigned BackpackBus::sample(int controller) {
    queue(enable_of(controller));
    flush();
    const unsigned pins = expander_->read_pins();
    queue();
    unsigned nibble = 0;
    for (std::size_t bit = 0; bit < pins_.data.size(); ++bit)
        nibble |= (pins >> pins_.data[bit] & 1) << bit;
    return nibble;
}

std::uint8_t BackpackBus::levels(unsigned enable) const {
    return static_cast<std::uint8_t>(address_ | data_ | backlight_ | enable);
}

unsigned BackpackBus::enable_of(int controller) const {
    return controller == 0 ? mask_of(pins_.e) : mask_of(pins_.e2);
}

unsigned BackpackBus::data_pins(unsigned nibble) const {
    unsigned pins = 0;
    for (std::size_t bit = 0; bit < pins_.data.size(); ++bit)
        pins |= (nibble >> bit & 1) << pins_.data[bit];
    return pins;
}

} // namespace hd44780
