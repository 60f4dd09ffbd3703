#include "controller/controller.h"

#include "base/error.h"
#include "controller/instructions.h"

#include <bit>

namespace hd44780 {
namespace {

constexpr Duration power_on_wait = 50ms; // Over 40 ms after the supply is up.
// Over 4.1 ms and over 100 µs. These are scaled as execution times are, for a slow clone's sake.
constexpr Duration first_function_set = 4100us;
constexpr Duration second_function_set = 100us;
constexpr Duration busy_timeout = 20ms; // A clear takes 2.2 ms on the slowest part.

} // namespace

Controller::Controller(Bus& bus, int index, const ControllerSettings& settings, Clock& clock)
    : bus_(bus), index_(index), settings_(settings), clock_(clock) {}

void Controller::initialise() {
    const Geometry& geometry = settings_.geometry;
    const auto wake = instruction::function_set(true, geometry.two_lines(), geometry.tall_font);
    bus_.flush();
    clock_.wait(power_on_wait);
    // The first of these may complete half a byte into any instruction, return home included.
    force(wake, first_function_set);
    force(wake, second_function_set);
    force(wake, second_function_set);
    if (bus_.shape().bits == 4)
        force(function_set(), second_function_set);
    execute(function_set());
    execute(instruction::display_control(false, false, false));
    execute(instruction::clear_display);
    execute(instruction::entry_mode(true, false));
}

void Controller::execute(std::uint8_t instruction) {
    const bool slow = instruction < instruction::entry_mode(false, false);
    send(Register::instruction, instruction,
         slow ? execution::clear_or_home : execution::instruction);
    follow(instruction);
}

void Controller::seek(Address address) {
    if (address_ == address)
        return;
    execute(address.ram == Ram::display ? instruction::set_ddram_address(address.offset)
                                        : instruction::set_cgram_address(address.offset));
}

void Controller::write(std::uint8_t byte) {
    send(Register::data, byte, execution::data);
    may_read_ = false;
    advance();
}

std::uint8_t Controller::read(Address address) {
    if (!may_read_)
        address_.reset();
    seek(address);
    await_ready();
    const std::uint8_t byte = bus_.read(index_, Register::data);
    if (settings_.pacing == Pacing::timed)
        bus_.hold(assumed(execution::data));
    advance();
    return byte;
}

std::uint8_t Controller::await_ready() {
    const Time deadline = clock_.now() + busy_timeout;
    for (;;) {
        // Taken before the read, so that being descheduled cannot look like a timeout.
        const bool late = clock_.now() > deadline;
        const std::uint8_t status = bus_.read(index_, Register::instruction);
        if ((status & instruction::busy_flag) == 0)
            return status;
        if (late)
            throw Error(ErrorCode::module, "the module stays busy: it is unplugged or has no "
                                           "power, or D7, R/W or E is not connected");
    }
}

void Controller::send(Register target, std::uint8_t byte, Duration nominal) {
    if (settings_.pacing == Pacing::poll)
        await_ready();
    bus_.write(index_, target, byte);
    if (settings_.pacing == Pacing::timed)
        bus_.hold(assumed(nominal));
}

void Controller::force(std::uint8_t byte, Duration wait) {
    bus_.write_once(index_, byte);
    bus_.hold(std::max(wait, assumed(wait)));
    address_.reset();
}

void Controller::follow(std::uint8_t instruction) {
    const unsigned opcode = std::bit_floor(instruction);
    may_read_ = opcode >= instruction::set_cgram_address(0);
    if (may_read_) {
        const bool display = opcode == instruction::set_ddram_address(0);
        address_ = Address{display ? Ram::display : Ram::glyphs,
                           static_cast<std::uint8_t>(instruction - opcode)};
    } else if (opcode == instruction::cursor_or_display_shift(false, false)) {
        address_.reset();
    } else if (opcode == instruction::entry_mode(false, false)) {
        increments_ = instruction >= instruction::entry_mode(true, false);
    } else if (opcode == instruction::return_home || opcode == instruction::clear_display) {
        address_ = Address{};
    }
}

void Controller::advance() {
    if (!increments_)
        address_.reset();
    if (!address_)
        return;
    std::uint8_t& offset = address_->offset;
    ++offset;
    if (address_->ram == Ram::glyphs)
        offset %= 0x40;
    else if (!settings_.geometry.two_lines())
        offset %= 0x50;
    else if (offset % 0x40 == 40) // The end of one line runs on into the other.
        offset = offset < 0x40 ? 0x40 : 0;
}

std::uint8_t Controller::function_set() const {
    const Geometry& geometry = settings_.geometry;
    return instruction::function_set(bus_.shape().bits == 8, geometry.two_lines(),
                                     geometry.tall_font);
}

Duration Controller::assumed(Duration nominal) const {
    return nominal * execution::nominal_khz / settings_.oscillator_khz + 1ns;
}

} // namespace hd44780
