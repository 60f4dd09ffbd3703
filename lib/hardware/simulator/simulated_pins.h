#pragma once

#include "hardware/simulator/module.h"
#include "hardware/simulator/write_queue.h"

namespace hd44780::sim {

/// Pins wired to a simulated module, which must outlive them.
class SimulatedPins final : public Pins {
public:
    /// Each call takes `call_cost`, and acts half way through it.
    SimulatedPins(Module& module, Clock& clock, Duration call_cost = 0ns,
                  bool queues_writes = false)
        : module_(module), clock_(clock), half_call_(call_cost / 2), queues_writes_(queues_writes) {
        apply();
    }

    void set(Levels levels) override {
        const Levels released = driving_ ? 0 : pin::data;
        if (((levels ^ levels_) & ~released) == 0)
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
        clock_.wait_until(arrival());
        const std::uint8_t data = module_.sample(clock_.now());
        clock_.wait(half_call_);
        return data;
    }

    void drain() override {
        if (queues_writes_)
            clock_.wait_until(arrival() + half_call_);
    }

private:
    /// Spends the first half of a call, and tells when that reaches the pins.
    Time arrival() {
        clock_.wait(half_call_);
        return queues_writes_ ? queue_.arrival(clock_.now()) : clock_.now();
    }

    void apply() {
        module_.drive(levels_, driving_, arrival());
        clock_.wait(half_call_);
    }

    Module& module_;
    Clock& clock_;
    Duration half_call_;
    bool queues_writes_;
    WriteQueue queue_;
    Levels levels_ = 0;
    bool driving_ = true;
};

} // namespace hd44780::sim
