#pragma once

#include "hardware/bus/bus.h"
#include "hardware/i2c/i2c_port.h"

#include <vector>

namespace hd44780 {

/// To a controller with I2C of its own, which is never read: that can hang an AiP31068. It takes
/// bytes as fast as they come, busy or not, so where the wire is quicker than the controller they
/// are spaced out by control bytes, or by a transfer each.
class NativeI2cBus final : public Bus {
public:
    NativeI2cBus(std::unique_ptr<I2cPort> port, std::optional<int> speed_khz, Clock& clock)
        : port_(std::move(port)), speed_khz_(speed_khz), clock_(clock) {}

    BusShape shape() const override { return {8, false}; }
    BusCosts costs() const override { return {2 * byte_time_, {}}; }
    void write(int controller, Register target, std::uint8_t byte) override;
    void write_once(int controller, std::uint8_t byte) override {
        write(controller, Register::instruction, byte);
    }
    std::uint8_t read(int controller, Register source) override;
    void hold(Duration duration) override { owed_ = std::max(owed_, duration); }
    void flush() override;
    void park() override { queued_.clear(); }

private:
    std::unique_ptr<I2cPort> port_;
    std::optional<int> speed_khz_;
    Clock& clock_;
    Duration byte_time_{}; ///< Zero until it is known.
    std::vector<std::uint8_t> queued_;
    Register queued_for_ = Register::instruction;
    bool spaced_ = false; ///< Each queued byte gets a control byte of its own.
    Duration owed_{};     ///< What must pass between the last byte and the next.
    Time flushed_;
};

} // namespace hd44780
