#include "hardware/simulator/i2c_bus.h"

#include "base/error.h"

#include <random>
#include <utility>

namespace hd44780::sim {
namespace {

// The datasheet's order, apart from the driver's own names for them.
enum { iodir, ipol, iocon = 5, gppu, gpio = 9, olat, register_count };
constexpr unsigned bank_bit = 0x80;
constexpr unsigned still_pointer = 0x20;

} // namespace

int I2cBus::transfer(Module& module, Clock& clock, int address, std::span<std::uint8_t> bytes,
                     bool reading) {
    const Duration byte_time = Duration(9ms) / model_.khz;
    if (bytes.size() > model_.most_bytes)
        return EOPNOTSUPP;
    if (byte_time * std::ssize(bytes) > 1s)
        return ETIMEDOUT;
    const bool to_light = light_.has_address(address);
    if ((address != model_.address && !to_light) || module.is_unplugged())
        return EREMOTEIO;
    if (reading && (to_light || model_.port == Port::serial)) {
        ++module.counters()[Violation::contention]; // It can hang a real one.
        return EREMOTEIO;
    }
    ++transfers;
    bytes_on_wire += std::ssize(bytes) + 1;
    control_.reset();
    Time time = clock.now() + byte_time;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        time += byte_time;
        if (reading)
            bytes[i] = read(module, time);
        else if (!to_light)
            write(module, i, bytes[i], time);
    }
    if (to_light && bytes.size() >= 2)
        light_.write(bytes[0], bytes[1]);
    clock.wait_until(time);
    return 0;
}

void I2cBus::power_on() {
    registers_ = {};
    registers_[0][iodir] = registers_[1][iodir] = 0xff;
    registers_[0][olat] = model_.port == Port::pcf8574 ? 0xff : 0;
    pointer_ = 0;
    light_.power_on();
}

void I2cBus::scramble(unsigned seed) {
    std::mt19937 random(seed);
    for (auto& side : registers_)
        std::ranges::generate(side, [&] { return static_cast<std::uint8_t>(random()); });
    light_.scramble(random());
}

Colour I2cBus::colour() const {
    if (model_.port != Port::mcp23017)
        return light_.colour();
    const auto sunk = [&](std::size_t side, int pin) {
        return static_cast<std::uint8_t>(
            ((registers_[side][iodir] | registers_[side][olat]) >> pin & 1) != 0 ? 0 : 255);
    };
    return {sunk(0, 6), sunk(0, 7), sunk(1, 0)};
}

void I2cBus::write(Module& module, std::size_t index, std::uint8_t byte, Time now) {
    if (model_.port == Port::serial) {
        const auto control = std::exchange(control_, byte);
        if (!control)
            return;
        module.deliver((*control & 0x40) != 0, byte, now);
        control_ = (*control & 0x80) != 0 ? std::nullopt : control;
        return;
    }
    if (model_.port == Port::pcf8574) {
        registers_[0][olat] = byte;
    } else if (index == 0) {
        pointer_ = byte;
    } else {
        bool is_gpio = false;
        if (std::uint8_t* target = mcp_register(is_gpio))
            *target = byte;
        advance_pointer();
    }
    drive(module, now);
}

std::uint8_t I2cBus::read(Module& module, Time now) {
    if (model_.port == Port::pcf8574)
        return static_cast<std::uint8_t>(pin_levels(module, now));
    bool is_gpio = false;
    const std::uint8_t* source = mcp_register(is_gpio);
    advance_pointer();
    const auto& side = registers_[module_side()];
    if (is_gpio && source == &side[olat])
        return static_cast<std::uint8_t>(pin_levels(module, now) ^ (side[ipol] & side[iodir]));
    if (is_gpio && source != nullptr) { // Without its pull-up, a key's pin floats low.
        const auto& keys = registers_[0];
        return static_cast<std::uint8_t>((keys[olat] & ~keys[iodir]) |
                                         (((keys[gppu] & ~keys_down) ^ keys[ipol]) & keys[iodir]));
    }
    return source != nullptr ? *source : 0;
}

/// Without BANK, an MCP23017's two ports have their registers side by side.
bool I2cBus::has_paired_registers() const {
    return model_.port == Port::mcp23017 && (registers_[0][iocon] & bank_bit) == 0;
}

/// The one at the pointer, or null. GPIO is the latch, except to a read.
std::uint8_t* I2cBus::mcp_register(bool& is_gpio) {
    const bool paired = has_paired_registers();
    const std::size_t number = paired ? pointer_ / 2 : pointer_ % 16;
    const std::size_t side = paired ? pointer_ % 2 : pointer_ / 16;
    if (number >= register_count || side > module_side())
        return nullptr;
    is_gpio = number == gpio;
    if (number == iocon) // The two ports share it.
        return &registers_[0][iocon];
    if (is_gpio)
        return &registers_[side][olat];
    return &registers_[side][number];
}

void I2cBus::advance_pointer() {
    const bool paired = has_paired_registers();
    if ((registers_[0][iocon] & still_pointer) != 0) {
        if (paired)
            pointer_ ^= 1;
    } else if (paired) {
        pointer_ = (pointer_ + 1) % (2 * register_count);
    } else {
        ++pointer_;
        if (pointer_ % 16 >= register_count)
            pointer_ = pointer_ < 16 ? 16 * module_side() : 0;
    }
}

/// On a PCF8574 a high pin is only pulled up, so it is the low ones that drive.
unsigned I2cBus::inputs() const {
    return registers_[module_side()][model_.port == Port::pcf8574 ? olat : iodir];
}

/// The module pulls all its inputs up but E.
unsigned I2cBus::outputs() const {
    const auto& side = registers_[module_side()];
    if (model_.port == Port::pcf8574)
        return side[olat];
    return (side[olat] & ~side[iodir]) | (side[iodir] & (side[gppu] | ~(1U << model_.pins.e)));
}

unsigned I2cBus::pin_levels(Module& module, Time now) const {
    const unsigned data = module.sample(now) >> 4;
    unsigned levels = outputs();
    if (model_.light_pulled_down)
        levels &= ~mask_of(model_.pins.backlight);
    if (model_.rw_grounded)
        levels &= ~mask_of(model_.pins.rw);
    for (std::size_t bit = 0; bit < model_.pins.data.size(); ++bit)
        levels &= ~((~data >> bit & 1) << model_.pins.data[bit]);
    return levels;
}

void I2cBus::drive(Module& module, Time now) const {
    const BackpackPins& pins = model_.pins;
    const auto level = [&](std::optional<int> pin, Levels signal) {
        return pin && (outputs() >> *pin & 1) != 0 ? signal : 0;
    };
    Levels levels = level(pins.rs, pin::rs) | level(pins.rw, model_.rw_grounded ? 0 : pin::rw) |
                    level(pins.e, pin::e) | level(pins.e2, pin::e2);
    bool drives_data = false;
    for (std::size_t bit = 0; bit < pins.data.size(); ++bit) {
        levels |= level(pins.data[bit], 0x10U << bit);
        drives_data = drives_data || (inputs() >> pins.data[bit] & 1) == 0;
    }
    module.drive(levels, drives_data, now);
}

void SimulatedPort::write(std::span<const std::uint8_t> bytes) {
    std::vector<std::uint8_t> copy(bytes.begin(), bytes.end());
    transfer(copy, false);
}

std::uint8_t SimulatedPort::read() {
    std::uint8_t byte = 0;
    transfer({&byte, 1}, true);
    return byte;
}

void SimulatedPort::transfer(std::span<std::uint8_t> bytes, bool reading) {
    if (const int failure = bus_.transfer(module_, clock_, address_, bytes, reading))
        throw os_error(failure == EOPNOTSUPP ? ErrorCode::limit : ErrorCode::device,
                       "talk to the simulated device", failure);
}

} // namespace hd44780::sim
