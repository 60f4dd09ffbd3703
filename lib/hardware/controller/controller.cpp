#include "hardware/controller/controller.h"

#include "base/error.h"
#include "hardware/controller/instructions.h"

#include <bit>

namespace hd44780 {
namespace {

constexpr Duration busy_timeout = 20ms; // A clear takes 9 ms on the slowest part.

// Covers the modules whose home takes 1.52 ms, and drift within one paint.
constexpr double pacing_margin = 1.06;
constexpr double fastest_khz = 420; // Parts run at up to 350.

} // namespace

Controller::Controller(Bus& bus, int index, const ControllerSettings& settings, Clock& clock)
    : bus_(bus), index_(index), settings_(settings), clock_(clock) {
    if (settings.pacing == Pacing::timed)
        paced_khz_ = settings.oscillator_khz;
}

void Controller::initialise() {
    pause(settings_.dialect->power_on);
    bus_.restate();
    settings_.dialect->synchronise(*this, true);
    settings_.dialect->set_modes(*this, true);
    execute(instruction::display_control); // All off.
    execute(instruction::clear_display);
    execute(instruction::entry_mode | instruction::increment);
    needs_calibration_ = settings_.pacing == Pacing::measured;
}

void Controller::resynchronise() {
    // Where the busy flag is read, this is only for a module that is known to be garbled.
    if (settings_.pacing == Pacing::timed)
        hide_cursor();
    settings_.dialect->synchronise(*this, false);
    restate();
}

void Controller::restate() {
    hide_cursor();
    settings_.dialect->set_modes(*this, false);
    execute(instruction::entry_mode | instruction::increment);
    if (settings_.pacing == Pacing::measured)
        calibrate();
    else
        execute(instruction::return_home);
}

void Controller::begin_burst() {
    if (needs_calibration_)
        calibrate();
    sent_in_burst_ = 0;
}

void Controller::calibrate() {
    paced_khz_.reset();
    std::optional<double> khz = measure_khz(1);
    if (khz && (measured_khz_ == 0 || *khz < measured_khz_ * 0.98)) {
        const std::optional<double> again = measure_khz(2);
        if (!again || *again > *khz)
            khz = again;
    }
    needs_calibration_ = false;
    if (!khz)
        return;
    measured_khz_ = *khz;
    paced_khz_ = measured_khz_ / pacing_margin;
    // Try the pace on an instruction and on a RAM access. On a clone where those do not scale with
    // home, await_ready() drops it, and polling goes on.
    execute(instruction::set_ddram_address(0));
    read({Ram::display, 0});
    await_ready();
    needs_calibration_ = false;
}

void Controller::confirm() {
    if (!unconfirmed_)
        return;
    unconfirmed_ = false;
    if (!address_ || !bus_.shape().readable)
        return;
    // A CGRAM address has six bits, and no datasheet says what the seventh then reads as.
    const unsigned mask = address_->ram == Ram::glyphs ? 0x3f : 0x7f;
    if ((await_ready() & mask) == address_->offset)
        return;
    clock_.wait(assumed(execution::address_update));
    if ((await_ready() & mask) != address_->offset)
        throw Error(ErrorCode::module, "the module loses or garbles what is sent to it");
}

void Controller::test_lines() {
    const std::uint8_t address = settings_.geometry.two_lines() ? 0x27 : 0x30;
    seek({Ram::display, address});
    seek({Ram::display, static_cast<std::uint8_t>(address ^ 0x7f)});
    confirm();
}

std::optional<double> Controller::measure_khz(int attempts) {
    hide_cursor();
    // Being descheduled only ever makes a measurement longer, so the shortest is the best.
    Duration shortest = busy_timeout;
    for (int attempt = 0; attempt < attempts; ++attempt) {
        await_ready();
        const Time start = clock_.now();
        bus_.write(index_, Register::instruction, instruction::return_home);
        follow(instruction::return_home);
        await_ready();
        // The write and the last read are no part of it, and take longer than half a read.
        shortest = std::min(shortest, clock_.now() - start - bus_.costs().status_read / 2);
    }
    const double khz =
        execution::nominal_khz * in_seconds(execution::clear_or_home) / in_seconds(shortest);
    if (khz > fastest_khz)
        return std::nullopt;
    return khz;
}

void Controller::execute(std::uint8_t instruction) {
    const bool slow = instruction < instruction::entry_mode;
    send(Register::instruction, instruction,
         slow ? settings_.dialect->clear_or_home : settings_.dialect->instruction);
    follow(instruction);
}

void Controller::seek(Address address) {
    if (address_ == address)
        return;
    // A jump would hide a byte that was lost in the run that it ends. A fixed pace loses none.
    if (settings_.pacing != Pacing::timed)
        confirm();
    hide_cursor();
    execute(address.ram == Ram::display ? instruction::set_ddram_address(address.offset)
                                        : instruction::set_cgram_address(address.offset));
}

void Controller::write(std::uint8_t byte) {
    hide_cursor();
    send(Register::data, byte, settings_.dialect->data);
    may_read_ = false;
    advance();
}

std::uint8_t Controller::read(Address address) {
    hide_cursor();
    if (!may_read_)
        address_.reset();
    seek(address);
    if (settings_.pacing != Pacing::timed)
        await_ready();
    const std::uint8_t byte = bus_.read(index_, Register::data);
    pace(settings_.dialect->data);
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
        // A paced read comes when the controller should be ready, so the pace is too fast.
        if (settings_.pacing == Pacing::measured && paced_khz_) {
            paced_khz_.reset();
            needs_calibration_ = true;
        }
        if (late)
            throw Error(ErrorCode::module, "the module stays busy");
    }
}

void Controller::set_contrast(int percent) {
    if (percent == contrast_)
        return;
    contrast_ = percent;
    if (settings_.dialect->set_contrast != nullptr)
        settings_.dialect->set_contrast(*this);
}

void Controller::pause(Duration duration) {
    bus_.flush();
    clock_.wait(duration);
}

void Controller::hide_cursor() {
    constexpr std::uint8_t cursor_and_blink = instruction::cursor_on | instruction::blink_on;
    if ((display_control_ & cursor_and_blink) != 0)
        execute(display_control_ & ~cursor_and_blink);
}

void Controller::send(Register target, std::uint8_t byte, Duration nominal) {
    // confirm() would not notice the loss of an instruction that leaves the counter alone.
    const bool traceless =
        target == Register::instruction && byte < instruction::set_cgram_address(0);
    const bool careful = settings_.pacing == Pacing::measured && (sent_in_burst_ == 1 || traceless);
    sent_in_burst_ = std::min(sent_in_burst_ + 1, 2);
    if (!paced_khz_ || careful)
        await_ready();
    bus_.write(index_, target, byte);
    unconfirmed_ = true;
    pace(nominal);
}

void Controller::pace(Duration nominal) {
    if (paced_khz_)
        bus_.hold(std::chrono::ceil<Duration>(nominal * (execution::nominal_khz / *paced_khz_)));
}

bool Controller::prefers_rewriting_to_jumping() const {
    const BusCosts costs = bus_.costs();
    const Duration confirming = settings_.pacing != Pacing::timed ? costs.status_read : 0ns;
    return assumed(execution::data - execution::instruction) <
           2 * costs.register_switch + confirming;
}

void Controller::force(std::uint8_t byte, Duration wait) {
    if (settings_.pacing == Pacing::measured)
        paced_khz_.reset();
    bus_.write_once(index_, byte);
    bus_.hold(std::max(wait, assumed(wait)));
    address_.reset();
    may_read_ = false;
}

void Controller::follow(std::uint8_t instruction) {
    const unsigned opcode = std::bit_floor(instruction);
    may_read_ = opcode >= instruction::set_cgram_address(0);
    if (may_read_) {
        const bool display = opcode == instruction::set_ddram_address(0);
        address_ = Address{display ? Ram::display : Ram::glyphs,
                           static_cast<std::uint8_t>(instruction - opcode)};
    } else if (opcode == instruction::cursor_or_display_shift) {
        address_.reset();
    } else if (opcode == instruction::display_control) {
        display_control_ = instruction;
    } else if (opcode == instruction::entry_mode) {
        increments_ = (instruction & instruction::increment) != 0;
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
    const int length = settings_.dialect->line_length;
    ++offset;
    if (address_->ram == Ram::glyphs)
        offset %= 0x40;
    else if (!settings_.geometry.two_lines() || length == 0x40)
        offset %= 2 * length;
    else if (offset % 0x40 == length) // The end of one line runs on into the other.
        offset = offset < 0x40 ? 0x40 : 0;
}

std::uint8_t Controller::function_set(int bits) const {
    const Geometry& geometry = settings_.geometry;
    return instruction::function_set(bits == 8, geometry.two_lines(), geometry.tall_font);
}

Duration Controller::assumed(Duration nominal) const {
    return nominal * execution::nominal_khz / settings_.oscillator_khz + 1ns;
}

} // namespace hd44780
