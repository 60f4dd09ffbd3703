#include "i2c/backpack_bus.h"

#include <utility>

namespace hd44780 {
namespace {

constexpr Duration longest_padding = 500us;

unsigned mask_of(std::optional<int> pin) {
    return pin ? 1U << *pin : 0;
}

/// Nine clocks, on a bus that runs a little faster than it claims.
Duration byte_time_at(int khz) {
    return Duration(8500us) / khz;
}

} // namespace

// After power-on every pin is high, E too. So the first byte lowers only E.
BackpackBus::BackpackBus(std::unique_ptr<I2cPort> port, const BackpackWiring& wiring,
                         LightPin light, Clock& clock)
    : port_(std::move(port)), pins_(wiring.pins), readable_(wiring.read), clock_(clock),
      byte_time_(wiring.speed_khz ? byte_time_at(*wiring.speed_khz) : 0ns),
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

// A pin that is set high is only pulled up, which makes it an input.
std::uint8_t BackpackBus::read(int controller, Register source) {
    prepare(mask_of(pins_.rw) | (source == Register::data ? mask_of(pins_.rs) : 0), data_pins(0xf));
    const unsigned upper = sample(controller);
    return static_cast<std::uint8_t>(upper << 4 | sample(controller));
}

void BackpackBus::hold(Duration duration) {
    owed_ = std::max(owed_, duration);
}

void BackpackBus::flush() {
    if (queued_.empty())
        return;
    port_->stream(std::exchange(queued_, {}));
    flushed_ = clock_.now();
}

void BackpackBus::park() {
    queued_.clear();
    queue();
    address_ = 0;
    queue();
    flush();
}

void BackpackBus::set_backlight_pin(bool high) {
    backlight_ = high ? mask_of(pins_.backlight) : 0;
    queue();
    flush();
}

void BackpackBus::greet() {
    queue();
    flush();
    if (probes_light_ && (port_->read() & backlight_) != 0)
        set_backlight_pin(false);
    if (byte_time_ == 0ns)
        byte_time_ = measure_byte_time();
    greeted_ = true;
}

/// Times idle bytes, and takes the standard speed at or above what it finds: a Raspberry Pi's bus
/// slows down and speeds up with its core.
Duration BackpackBus::measure_byte_time() {
    const auto quickest = [&](std::size_t count) {
        Duration best = Duration::max();
        for (int attempt = 0; attempt < 5; ++attempt) {
            const Time start = clock_.now();
            while (queued_.size() < count)
                queue();
            flush();
            best = std::min(best, flushed_ - start);
        }
        return best;
    };
    while (queued_.size() < port_->longest_message())
        queue();
    flush(); // The adapter may turn out to take less.
    // The difference leaves out what a transfer costs in itself.
    const std::size_t most = port_->longest_message();
    const Duration measured = (quickest(most) - quickest(1)) / static_cast<int>(most - 1);
    for (const int khz : {100, 400, 1000}) {
        if (measured >= byte_time_at(khz) * 9 / 10)
            return byte_time_at(khz);
    }
    return byte_time_at(3400);
}

/// Sets RS and R/W, and lets pass what is owed, up to the byte that raises E.
void BackpackBus::prepare(unsigned address, unsigned data) {
    if (!greeted_)
        greet();
    if (owed_ > longest_padding)
        flush();
    if (queued_.empty())
        clock_.wait_until(flushed_ + std::exchange(owed_, {}));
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
    const unsigned levels = port_->read();
    queue();
    unsigned nibble = 0;
    for (std::size_t bit = 0; bit < pins_.data.size(); ++bit)
        nibble |= (levels >> pins_.data[bit] & 1) << bit;
    return nibble;
}

void BackpackBus::queue(unsigned enable) {
    queued_.push_back(static_cast<std::uint8_t>(address_ | data_ | backlight_ | enable));
}

unsigned BackpackBus::enable_of(int controller) const {
    return controller == 0 ? mask_of(pins_.e) : mask_of(pins_.e2);
}

unsigned BackpackBus::data_pins(unsigned nibble) const {
    unsigned levels = 0;
    for (std::size_t bit = 0; bit < pins_.data.size(); ++bit)
        levels |= (nibble >> bit & 1) << pins_.data[bit];
    return levels;
}

} // namespace hd44780
