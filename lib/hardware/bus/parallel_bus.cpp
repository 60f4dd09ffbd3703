#include "hardware/bus/parallel_bus.h"

#include <utility>

namespace hd44780 {
namespace {

// A Raspberry Pi 5's link to its pins sleeps after 32 µs. Changes that are made while it wakes can
// queue, and then leave 50 ns apart however long we waited. This is half of that time.
constexpr Duration link_stays_awake = 16us;

Levels address_of(Register target) {
    return target == Register::data ? pin::rs : 0;
}

} // namespace

ParallelBus::ParallelBus(std::unique_ptr<Pins> pins, BusShape shape, const BusTiming& timing,
                         Clock& clock)
    : pins_(std::move(pins)), shape_(shape), timing_(timing), clock_(clock), fell_(clock.now()),
      may_rise_(fell_ + timing.enable_cycle) {}

BusCosts ParallelBus::costs() const {
    constexpr int calls_a_strobe = 3;
    constexpr int calls_to_turn_round = 2;
    const Duration strobe = calls_a_strobe * fastest_call_ + timing_.enable_cycle;
    return {fastest_call_, strobe * 8 / shape_.bits + 2 * calls_to_turn_round * fastest_call_};
}

void ParallelBus::write(int controller, Register target, std::uint8_t byte) {
    const auto first = static_cast<std::uint8_t>(shape_.bits == 8 ? byte : byte & 0xf0);
    begin_write(target, first);
    put(controller, first);
    if (shape_.bits == 4)
        put(controller, static_cast<std::uint8_t>(byte << 4));
}

void ParallelBus::write_once(int controller, std::uint8_t byte) {
    begin_write(Register::instruction, byte);
    put(controller, byte);
}

std::uint8_t ParallelBus::read(int controller, Register source) {
    if ((address_ & pin::rw) == 0) {
        clock_.wait_until(fell_ + timing_.hold);
        move([&] { pins_->release_data(); });
    }
    prepare(pin::rw | address_of(source), data_);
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
    prepare(0, data_);
}

/// Makes a change to the pins, and returns a time by which it was on the wires.
template <typename Change>
Time ParallelBus::move(const Change& change) {
    const Time previous = std::exchange(last_move_, clock_.now());
    change();
    const Time now = clock_.now();
    if (now - previous < link_stays_awake)
        return now;
    pins_->drain();
    return clock_.now();
}

/// Moves RS, R/W and data while E is low.
void ParallelBus::prepare(Levels address, std::uint8_t data) {
    if (address == address_ && data == data_)
        return;
    clock_.wait_until(fell_ + timing_.hold);
    address_ = address;
    data_ = data;
    const Time moved = move([&] { pins_->set(address_ | data_); });
    may_rise_ = std::max(may_rise_, moved + timing_.setup);
}

void ParallelBus::begin_write(Register target, std::uint8_t first) {
    const bool was_reading = (address_ & pin::rw) != 0;
    // Where the data lines cost a call of their own, spend it while the controller is busy.
    const bool data_moves_now = timing_.data_first || shape_.readable;
    prepare(address_of(target), data_moves_now ? first : data_);
    if (was_reading) {
        const Time moved = move([&] { pins_->drive_data(data_); });
        may_rise_ = std::max(may_rise_, moved + timing_.setup);
    }
}

void ParallelBus::raise(int controller) {
    clock_.wait_until(may_rise_);
    last_move_ = clock_.now();
    pins_->set(address_ | data_ | (controller == 0 ? pin::e : pin::e2));
    pins_->drain();
    rose_ = clock_.now();
    clock_.wait_until(rose_ + timing_.enable_high);
}

void ParallelBus::lower() {
    fell_ = move([&] { pins_->set(address_ | data_); });
    fastest_call_ = std::min(fastest_call_, fell_ - last_move_);
    may_rise_ = std::max(rose_ + timing_.enable_cycle, fell_ + timing_.hold + timing_.setup);
}

void ParallelBus::put(int controller, std::uint8_t data) {
    if (timing_.data_first)
        prepare(address_, data);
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
