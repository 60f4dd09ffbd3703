// The MCP23008, as on Adafruit's backpack.

#include "hardware/i2c/expander.h"

namespace hd44780 {
namespace {

class Mcp23008 final : public Expander {
public:
    using Expander::Expander;

    // A reset leaves every pin an input. The latch is set first, so that none comes up wrong.
    void configure(std::uint8_t levels) override {
        port().write_register(mcp::iocon, mcp::seqop);
        port().write_register(mcp::ipol, 0);
        port().write_register(mcp::gppu, 0);
        port().write_register(mcp::olat, levels);
        set_inputs(0);
    }

    std::optional<std::uint8_t> latch() const override { return mcp::olat; }
    bool drives_high() const override { return true; }
    void set_inputs(std::uint8_t mask) override { port().write_register(mcp::iodir, mask); }
    std::uint8_t read_pins() override { return port().read_register(mcp::gpio); }
    void leave() override { port().write_register(mcp::iocon, 0); }
};

} // namespace

std::unique_ptr<Expander> make_mcp23008(std::unique_ptr<I2cPort> port) {
    return std::make_unique<Mcp23008>(std::move(port));
}

} // namespace hd44780
