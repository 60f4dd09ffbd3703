#pragma once

#include "hardware/bus/bus.h"
#include "hardware/i2c/boards.h"

#include <functional>
#include <memory>
#include <optional>
#include <vector>

namespace hd44780 {

/// The level that the backlight's pin starts at.
enum class LightPin {
    low,
    high,
    /// High if the pin reads low while it is set high, as the base of the usual NPN transistor
    /// does.
    high_if_pulled_down,
};

/// A 4-bit bus behind a port expander, where each byte on the wire sets all eight pins. Writes
/// gather into a stream, and a short wait becomes idle bytes inside it. Even at 3.4 MHz a byte
/// outlasts the pulse of timing::safe.
class BackpackBus final : public Bus {
public:
    BackpackBus(std::unique_ptr<I2cPort> port, const BackpackWiring& wiring, LightPin light,
                Clock& clock);

    BusShape shape() const override { return {4, readable_}; }
    BusCosts costs() const override;
    void restate() override;
    void write(int controller, Register target, std::uint8_t byte) override;
    void write_once(int controller, std::uint8_t byte) override;
    std::uint8_t read(int controller, Register source) override;
    void hold(Duration duration) override;
    void flush() override;
    std::optional<Time> poll_due() const override;
    void park() override;

    /// From now on the expander's keys are read between transfers, in a long check too.
    void poll_keys(std::function<void(unsigned down)> on_keys) { on_keys_ = std::move(on_keys); }
    void set_backlight_pin(bool high);
    Expander& expander() { return *expander_; }

private:
    void set_up();
    void turn_round(bool reading);
    void prepare(unsigned address, unsigned data);
    void strobe(int controller, unsigned nibble);
    unsigned sample(int controller);
    std::uint8_t levels(unsigned enable = 0) const;
    void queue(unsigned enable = 0) { queued_.push_back(levels(enable)); }
    unsigned enable_of(int controller) const;
    unsigned data_pins(unsigned nibble) const;

    std::unique_ptr<Expander> expander_;
    std::optional<int> speed_khz_;
    BackpackPins pins_;
    bool readable_;
    Clock& clock_;
    Duration byte_time_{}; ///< The least that a byte takes on the wire. Zero until it is known.
    bool is_set_up_ = false;
    bool probes_light_;
    bool released_ = false; ///< The data pins have been made inputs.
    // These three are in the expander's bits.
    unsigned address_; ///< RS and R/W.
    unsigned data_;
    unsigned backlight_ = 0;
    std::vector<std::uint8_t> queued_;
    Duration owed_{}; ///< What must pass between the last queued byte and the next rise of E.
    Time flushed_;
    std::function<void(unsigned)> on_keys_;
    Time polled_;
};

} // namespace hd44780
