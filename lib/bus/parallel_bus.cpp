#include "bus/parallel_bus.h"

#include "bus/timing.h"

namespace hd44780 {

// Data changes as E rises and is sampled just before E falls, so the pulse covers both waits.
static_assert(timing::enable_high >= timing::data_setup);
static_assert(timing::enable_high >= timing::read_delay);
static_assert(timing::address_hold >= timing::data_hold);

ParallelBus::ParallelBus(std::unique_ptr<Pins> pins, BusShape shape, Clock& clock)
    : pins_(std::move(pins)), shape_(shape), clock_(clock), fell_(clock.now()),
      may_rise_(fell_ + timing::enable_cycle) {}

BusCosts ParallelBus::costs() const {
    constexpr int calls_a_strobe = 3;
    constexpr int calls_to_turn_round = 2;
    return {fastest_call_,
            fastest_call_ * (calls_a_strobe * 8 / shape_.bits + 2 * calls_to_turn_round)};
}

void ParallelBus::write(int controller, Register target, std::uint8_t byte) {
    const auto first = static_cast<std::uint8_t>(shape_.bits == 8 ? byte : byte & 0xf0);
    prepare_write(target, first);
    put(controller, first);
    if (shape_.bits == 4)
        put(controller, static_cast<std::uint8_t>(byte << 4));
}

void ParallelBus::write_once(int controller, std::uint8_t byte) {
    prepare_write(Register::instruction, byte);
    put(controller, byte);
}

std::uint8_t ParallelBus::read(int controller, Register source) {
    if ((address_ & pin::rw) == 0) {
        clock_.wait_until(fell_ + timing::data_hold);
        pins_->release_data();
    }
    select(pin::rw | (source == Register::data ? pin::rs : 0));
    const std::uint8_t first = take(controller);
    if (shape_.bits == 8)
        return first;
    return static_cast<std::uint8_t>((first & 0xf0) | take(controller) >> 4);
}

void ParallelBus::hold(Duration duration) {
    may_rise_ = std::max(may_rise_, fell_ + duration);
}

void ParallelBus::park() {
    if (rose_ > fell_)
        lower();
    select(0);
}

void ParallelBus::prepare_write(Register target, std::uint8_t first) {
    const bool was_reading = (address_ & pin::rw) != 0;
    select(target == Register::data ? pin::rs : 0);
    if (was_reading) {
        data_ = first;
        pins_->drive_data(data_);
    } else if (shape_.readable) {
        // Here the data lines cost a call of their own: spend it while the controller is busy.
        data_ = first;
        clock_.wait_until(fell_ + timing::data_hold);
        pins_->set(address_ | data_);
    }
}

void ParallelBus::select(Levels address) {
    if (address == address_)
        return;
    clock_.wait_until(fell_ + timing::address_hold);
    address_ = address;
    pins_->set(address_ | data_);
    may_rise_ = std::max(may_rise_, clock_.now() + timing::address_setup);
}

void ParallelBus::raise(int controller) {
    clock_.wait_until(may_rise_);
    pins_->set(address_ | data_ | (controller == 0 ? pin::e : pin::e2));
    rose_ = clock_.now();
    clock_.wait_until(rose_ + timing::enable_high);
}

void ParallelBus::lower() {
    const Time before = clock_.now();
    pins_->set(address_ | data_);
    fell_ = clock_.now();
    fastest_call_ = std::min(fastest_call_, fell_ - before);
    may_rise_ = std::max(rose_ + timing::enable_cycle, fell_ + timing::data_hold);
}

void ParallelBus::put(int controller, std::uint8_t data) {
    data_ = data;
    raise(controller);
    lower();
}

std::uint8_t ParallelBus::take(int controller) {
    raise(controller);
    const std::uint8_t data = pins_->read_data();
    lower();
    return data;
}

} // namespace hd44780
