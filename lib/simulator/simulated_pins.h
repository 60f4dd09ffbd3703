#pragma once

#include "simulator/module.h"

namespace hd44780::sim {

/// Pins wired to a simulated module, which must outlive them.
class SimulatedPins final : public Pins {
public:
    /// Each call takes `call_cost`, and acts half way through it.
    SimulatedPins(Module& module, Clock& clock, Duration call_cost = 0ns)
        : module_(module), clock_(clock), half_call_(call_cost / 2) {
        apply();
    }

    void set(Levels levels) override {
        if (levels == levels_)
            return;
        levels_ = levels;
        apply();
    }

    void release_data() override {
        driving_ = false;
        apply();
    }

    void drive_data(std::uint8_t levels) override {
        driving_ = true;
        levels_ = (levels_ & ~pin::data) | levels;
        apply();
    }

    std::uint8_t read_data() override {
        clock_.wait(half_call_);
        const std::uint8_t data = module_.sample(clock_.now());
        clock_.wait(half_call_);
        return data;
    }

private:
    void apply() {
        clock_.wait(half_call_);
        module_.drive(levels_, driving_, clock_.now());
        clock_.wait(half_call_);
    }

    Module& module_;
    Clock& clock_;
    Duration half_call_;
    Levels levels_ = 0;
    bool driving_ = true;
};

} // namespace hd44780::sim
