#pragma once

#include "hardware/i2c/i2c_port.h"

namespace hd44780 {

/// The eight pins of a port expander that lead to a module. The defaults suit a PCF8574, which has
/// no registers: each byte on the wire sets all pins, and a high one is only pulled up.
class Expander {
public:
    explicit Expander(std::unique_ptr<I2cPort> port) : port_(std::move(port)) {}
    virtual ~Expander() = default;

    /// Makes the pins outputs at `levels`, from any state, without a glitch on any that is right.
    virtual void configure(std::uint8_t /*levels*/) {}
    /// The register that takes a stream of levels.
    virtual std::optional<std::uint8_t> latch() const { return std::nullopt; }
    /// Whether a high pin is driven, so that it must be made an input before the module drives it.
    virtual bool drives_high() const { return false; }
    virtual void set_inputs(std::uint8_t /*mask*/) {}
    virtual std::uint8_t read_pins() { return port_->read(); }
    /// Where a light has pins on another port. The third colour is on this one.
    virtual void set_red_and_green(bool /*red_high*/, bool /*green_high*/) {}
    /// A bit for each key that is down, on a board that has keys.
    virtual unsigned read_keys() { return 0; }
    /// Leaves it as other drivers expect to find it.
    virtual void leave() {}

    I2cPort& port() { return *port_; }

private:
    std::unique_ptr<I2cPort> port_;
};

using MakeExpander = std::unique_ptr<Expander>(std::unique_ptr<I2cPort>);

/// The registers of the MCP23008, and of the MCP23017's port A with BANK set.
namespace mcp {
constexpr std::uint8_t iodir = 0x00;
constexpr std::uint8_t ipol = 0x01;
constexpr std::uint8_t iocon = 0x05;
constexpr std::uint8_t gppu = 0x06;
constexpr std::uint8_t gpio = 0x09;
constexpr std::uint8_t olat = 0x0a;
/// In IOCON: the pointer stays, so one message streams levels.
constexpr std::uint8_t seqop = 0x20;
} // namespace mcp

} // namespace hd44780
