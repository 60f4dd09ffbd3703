#pragma once

#include "base/error.h"
#include "i2c/backpack_bus.h"
#include "simulator/module.h"

namespace hd44780::sim {

/// A PCF8574 wired to a simulated module, which must outlive it. It is unplugged with the module.
class SimulatedBackpack final : public I2cPort {
public:
    SimulatedBackpack(Module& module, const BackpackPins& pins, Clock& clock, int bus_khz,
                      std::size_t most_bytes = 8192)
        : module_(module), pins_(pins), clock_(clock), byte_time_(Duration(9ms) / bus_khz),
          most_bytes_(most_bytes) {}

    void write(std::span<const std::uint8_t> bytes) override {
        if (bytes.size() > most_bytes_)
            throw Error(ErrorCode::limit, "the message is too long");
        if (byte_time_ * std::ssize(bytes) > 1s)
            throw Error(ErrorCode::device, "the transfer timed out");
        Time time = begin_transfer();
        for (const std::uint8_t byte : bytes)
            apply(byte, time += byte_time_);
        clock_.wait_until(time);
    }

    std::uint8_t read() override {
        const Time time = begin_transfer() + byte_time_;
        const unsigned data = module_.sample(time) >> 4;
        unsigned levels = outputs_;
        for (std::size_t bit = 0; bit < pins_.data.size(); ++bit)
            levels &= ~((~data >> bit & 1) << pins_.data[bit]);
        clock_.wait_until(time);
        return static_cast<std::uint8_t>(levels);
    }

    bool is_high(std::optional<int> pin) const { return pin && (outputs_ >> *pin & 1) != 0; }
    int transfers() const { return transfers_; }

private:
    /// Returns when the address has been sent.
    Time begin_transfer() {
        ++transfers_;
        if (module_.is_unplugged())
            throw Error(ErrorCode::device, "nothing answers");
        return clock_.now() + byte_time_;
    }

    // A high pin is only pulled up, so it is the low ones that drive.
    void apply(std::uint8_t byte, Time time) {
        outputs_ = byte;
        Levels levels = (is_high(pins_.rs) ? pin::rs : 0) | (is_high(pins_.rw) ? pin::rw : 0) |
                        (is_high(pins_.e) ? pin::e : 0) | (is_high(pins_.e2) ? pin::e2 : 0);
        for (std::size_t bit = 0; bit < pins_.data.size(); ++bit)
            levels |= is_high(pins_.data[bit]) ? 0x10U << bit : 0;
        module_.drive(levels, (levels & 0xf0) != 0xf0, time);
    }

    Module& module_;
    BackpackPins pins_;
    Clock& clock_;
    Duration byte_time_;
    std::size_t most_bytes_;
    std::uint8_t outputs_ = 0xff;
    int transfers_ = 0;
};

} // namespace hd44780::sim
