#pragma once

#include "hardware/i2c/boards.h"
#include "hardware/simulator/i2c_light.h"
#include "hardware/simulator/module.h"

namespace hd44780::sim {

enum class Port { pcf8574, mcp23008, mcp23017, serial };

/// What is on a simulated bus.
struct I2cModel {
    Port port = Port::pcf8574;
    int address = 0x27;
    BackpackPins pins;              ///< On an MCP23017, of port B.
    bool light_pulled_down = false; ///< As by the base of an NPN transistor.
    int khz = 100;
    std::size_t most_bytes = 8192;
    LightModel light = LightModel::none;
    bool rw_grounded = false;
};

/// An I2C bus with a module on it, behind an expander or by itself, and perhaps a light. All of it
/// is unplugged with the module. Like Module, it holds no pointers.
class I2cBus {
public:
    explicit I2cBus(const I2cModel& model = {}) : model_(model), light_(model.light) { power_on(); }

    /// One transfer, which takes its time. Returns 0, or the errno that an adapter would give.
    int transfer(Module& module, Clock& clock, int address, std::span<std::uint8_t> bytes,
                 bool reading);

    void power_on();
    /// The registers of expander and light.
    void scramble(unsigned seed);

    /// The pin of the backpack's switch; of the plate, the blue one.
    bool light_pin_is_high() const {
        return (outputs() >> model_.pins.backlight.value_or(8) & 1) != 0;
    }
    /// Of the plate, or of the light chip.
    Colour colour() const;

    unsigned keys_down = 0; ///< On port A of an MCP23017.
    std::int64_t transfers = 0;
    std::int64_t bytes_on_wire = 0;

private:
    void write(Module& module, std::size_t index, std::uint8_t byte, Time now);
    std::uint8_t read(Module& module, Time now);
    bool has_paired_registers() const;
    std::uint8_t* mcp_register(bool& is_gpio);
    void advance_pointer();
    std::size_t module_side() const { return model_.port == Port::mcp23017 ? 1 : 0; }
    unsigned inputs() const;
    unsigned outputs() const;
    unsigned pin_levels(Module& module, Time now) const;
    void drive(Module& module, Time now) const;

    I2cModel model_;
    I2cLight light_;
    /// An MCP's, by port. A PCF8574 has only the latch.
    std::array<std::array<std::uint8_t, 11>, 2> registers_{};
    std::uint8_t pointer_ = 0;
    std::optional<std::uint8_t> control_; ///< A serial controller's last control byte.
};

/// One address of a simulated bus. Bus and module must outlive it.
class SimulatedPort final : public I2cPort {
public:
    SimulatedPort(I2cBus& bus, Module& module, Clock& clock, int address)
        : bus_(bus), module_(module), clock_(clock), address_(address) {}
    void write(std::span<const std::uint8_t> bytes) override;
    std::uint8_t read() override;

private:
    void transfer(std::span<std::uint8_t> bytes, bool reading);

    I2cBus& bus_;
    Module& module_;
    Clock& clock_;
    int address_;
};

} // namespace hd44780::sim
