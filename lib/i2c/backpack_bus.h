#pragma once

#include "bus/bus.h"
#include "i2c/i2c_port.h"

#include <array>
#include <memory>
#include <optional>
#include <vector>

namespace hd44780 {

/// Which of a PCF8574's pins, P0 to P7, goes where. The defaults are the common backpack's.
struct BackpackPins {
    int rs = 0;
    std::optional<int> rw = 1;
    int e = 2;
    std::optional<int> e2;
    std::optional<int> backlight = 3;
    std::array<int, 4> data{4, 5, 6, 7}; ///< D4-D7.
    bool operator==(const BackpackPins&) const = default;
};

struct BackpackWiring {
    int bus = 1;
    int address = 0x27;
    BackpackPins pins;
    bool read = false;
    std::optional<int> speed_khz; ///< Of the bus. Measured if it is not given.
    /// Whether a low level on the backlight's pin lights it, if the configuration says.
    std::optional<bool> active_low;
    bool operator==(const BackpackWiring&) const = default;
};

/// The level that the backlight's pin starts at.
enum class LightPin {
    low,
    high,
    /// High if the pin reads low while it is set high, as the base of the usual NPN transistor
    /// does.
    high_if_pulled_down,
};

/// A 4-bit bus behind a PCF8574, where each byte on the wire sets all eight pins. Writes gather
/// into a stream, and a short wait becomes idle bytes inside it. Even at 3.4 MHz a byte outlasts
/// the pulse of timing::safe.
class BackpackBus final : public Bus {
public:
    BackpackBus(std::unique_ptr<I2cPort> port, const BackpackWiring& wiring, LightPin light,
                Clock& clock);

    BusShape shape() const override { return {4, readable_}; }
    BusCosts costs() const override;
    void write(int controller, Register target, std::uint8_t byte) override;
    void write_once(int controller, std::uint8_t byte) override;
    std::uint8_t read(int controller, Register source) override;
    void hold(Duration duration) override;
    void flush() override;
    void park() override;

    void set_backlight_pin(bool high);

private:
    void greet();
    Duration measure_byte_time();
    void prepare(unsigned address, unsigned data);
    void strobe(int controller, unsigned nibble);
    unsigned sample(int controller);
    void queue(unsigned enable = 0);
    unsigned enable_of(int controller) const;
    unsigned data_pins(unsigned nibble) const;

    std::unique_ptr<I2cPort> port_;
    BackpackPins pins_;
    bool readable_;
    Clock& clock_;
    Duration byte_time_{}; ///< The least that a byte takes on the wire. Zero until it is known.
    bool greeted_ = false;
    bool probes_light_;
    // These three are in the expander's bits.
    unsigned address_; ///< RS and R/W.
    unsigned data_;
    unsigned backlight_ = 0;
    std::vector<std::uint8_t> queued_;
    Duration owed_{}; ///< What must pass between the last queued byte and the next rise of E.
    Time flushed_;
};

} // namespace hd44780
