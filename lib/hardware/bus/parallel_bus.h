#pragma once

#include "hardware/bus/bus.h"
#include "hardware/bus/pins.h"
#include "hardware/bus/timing.h"

#include <memory>

namespace hd44780 {

/// The module's own 4-bit or 8-bit bus, strobed through Pins. Every wait counts from the moment a
/// call on the pins returned, so the timing holds however fast or slow the calls are.
class ParallelBus final : public Bus {
public:
    ParallelBus(std::unique_ptr<Pins> pins, BusShape shape, const BusTiming& timing, Clock& clock);

    BusShape shape() const override { return shape_; }
    BusCosts costs() const override;
    void write(int controller, Register target, std::uint8_t byte) override;
    void write_once(int controller, std::uint8_t byte) override;
    std::uint8_t read(int controller, Register source) override;
    void hold(Duration duration) override;
    void flush() override {}
    void park() override;

private:
    template <typename Change>
    Time move(const Change& change);
    void prepare(Levels address, std::uint8_t data);
    void begin_write(Register target, std::uint8_t first);
    void raise(int controller);
    void lower();
    void put(int controller, std::uint8_t data);
    std::uint8_t take(int controller);

    std::unique_ptr<Pins> pins_;
    BusShape shape_;
    BusTiming timing_;
    Clock& clock_;
    Levels address_ = 0; ///< RS and R/W.
    std::uint8_t data_ = 0;
    Duration fastest_call_ = 1ms;
    Time last_move_; ///< When its call began.
    Time rose_;
    Time fell_;
    Time may_rise_;
};

} // namespace hd44780
