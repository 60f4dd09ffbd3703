// The MCP23017, as on Adafruit's plate: the module and the blue light on port B; on port A the red
// and green lights, and five keys.

#include "hardware/i2c/expander.h"

namespace hd44780 {
namespace {

constexpr std::uint8_t port_b = 0x10;
/// In IOCON. Without it a still pointer alternates between ports.
constexpr std::uint8_t bank = 0x80;
constexpr std::uint8_t paired_iocon = 0x0a;
constexpr std::uint8_t red_pin = 0x40;
constexpr std::uint8_t green_pin = 0x80;
constexpr std::uint8_t key_pins = 0x1f;

class Mcp23017 final : public Expander {
public:
    using Expander::Expander;

    // Register 05 is IOCON with BANK set, and harmless without. So zeroing it leaves BANK clear.
    void configure(std::uint8_t levels) override {
        leave();
        port().write_register(paired_iocon, bank | mcp::seqop);
        port().write_register(mcp::ipol, 0);
        port().write_register(mcp::olat, lights_);
        port().write_register(mcp::gppu, key_pins);
        port().write_register(mcp::iodir, static_cast<std::uint8_t>(~(red_pin | green_pin)));
        port().write_register(port_b | mcp::ipol, 0);
        port().write_register(port_b | mcp::olat, levels);
        port().write_register(port_b | mcp::gppu, 0);
        set_inputs(0);
        configured_ = true;
    }

    std::optional<std::uint8_t> latch() const override { return port_b | mcp::olat; }
    bool drives_high() const override { return true; }
    void set_inputs(std::uint8_t mask) override {
        port().write_register(port_b | mcp::iodir, mask);
    }
    std::uint8_t read_pins() override { return port().read_register(port_b | mcp::gpio); }
    void leave() override { port().write_register(mcp::iocon, 0); }

    void set_red_and_green(bool red_high, bool green_high) override {
        lights_ = 0;
        if (red_high)
            lights_ |= red_pin;
        if (green_high)
            lights_ |= green_pin;
        if (configured_)
            port().write_register(mcp::olat, lights_);
    }

    // After a brown-out or noise that register is another, or is inverted. A key that nobody
    // pressed might confirm something, so a change counts only if the chip is still as it was set
    // up.
    unsigned read_keys() override {
        const unsigned down = ~port().read_register(mcp::gpio) & key_pins;
        if (down != keys_)
            keys_ = is_still_configured() ? down : 0;
        return keys_;
    }

private:
    bool is_still_configured() {
        const auto holds = [&](std::uint8_t number, unsigned mask, unsigned value) {
            return (port().read_register(number) & mask) == value;
        };
        return holds(mcp::iocon, bank | mcp::seqop, bank | mcp::seqop) &&
               holds(mcp::ipol, key_pins, 0) && holds(mcp::gppu, key_pins, key_pins) &&
               holds(mcp::iodir, key_pins, key_pins);
    }

    unsigned keys_ = 0;
    std::uint8_t lights_ = red_pin | green_pin;
    bool configured_ = false;
};

} // namespace

std::unique_ptr<Expander> make_mcp23017(std::unique_ptr<I2cPort> port) {
    return std::make_unique<Mcp23017>(std::move(port));
}

} // namespace hd44780
