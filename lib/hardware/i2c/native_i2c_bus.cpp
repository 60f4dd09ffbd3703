#include "hardware/i2c/native_i2c_bus.h"

#include "base/error.h"

#include <utility>

namespace hd44780 {
namespace {

// The bits of a control byte.
constexpr std::uint8_t data_follows = 0x40;
constexpr std::uint8_t just_one = 0x80;

constexpr std::uint8_t no_operation = 0x00;

} // namespace

void NativeI2cBus::write(int /*controller*/, Register target, std::uint8_t byte) {
    if (byte_time_ == 0ns)
        byte_time_ = port_->byte_time(speed_khz_, no_operation, std::uint8_t{0}, clock_);
    const Duration owed = std::exchange(owed_, {});
    if (target != queued_for_ || owed > 2 * byte_time_)
        flush();
    // A new transfer's first byte comes after the address and a control byte.
    if (queued_.empty())
        clock_.wait_until(flushed_ + owed - 3 * byte_time_);
    else if (owed > byte_time_)
        spaced_ = true;
    queued_for_ = target;
    queued_.push_back(byte);
}

std::uint8_t NativeI2cBus::read(int /*controller*/, Register /*source*/) {
    throw Error(ErrorCode::failed, "a controller with I2C of its own cannot be read");
}

void NativeI2cBus::flush() {
    if (queued_.empty())
        return;
    const std::uint8_t control = queued_for_ == Register::data ? data_follows : 0;
    const std::vector<std::uint8_t> bytes = std::exchange(queued_, {});
    if (spaced_) {
        spaced_ = false;
        std::vector<std::uint8_t> pairs;
        for (const std::uint8_t byte : bytes)
            pairs.insert(pairs.end(), {static_cast<std::uint8_t>(control | just_one), byte});
        port_->stream(pairs);
    } else {
        port_->stream(bytes, control);
    }
    flushed_ = clock_.now();
}

} // namespace hd44780
