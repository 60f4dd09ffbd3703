// The i2c-dev character device.

#include "devices.h"

#include <linux/i2c-dev.h>
#include <linux/i2c.h>

#include <mutex>

namespace fake {
namespace {

class I2cBus final : public Device {
public:
    int ioctl(unsigned command, void* argument) override {
        if (command == I2C_SLAVE)
            address_ = reinterpret_cast<std::uintptr_t>(argument);
        else if (command == I2C_FUNCS)
            *static_cast<unsigned long*>(argument) = I2C_FUNC_I2C;
        else
            return -ENOTTY;
        return 0;
    }

    int read(std::span<std::uint8_t> bytes) override { return transfer(bytes, true); }

    int write(std::span<const std::uint8_t> bytes) override {
        std::vector<std::uint8_t> copy(bytes.begin(), bytes.end());
        return transfer(copy, false);
    }

private:
    int transfer(std::span<std::uint8_t> bytes, bool reading) {
        const std::lock_guard lock(board());
        if (board().stalled)
            return -ETIMEDOUT;
        const int failure = board().i2c.transfer(board().module, clock_, static_cast<int>(address_),
                                                 bytes, reading);
        board().calls += failure == 0 ? 1 : 0;
        board().i2c_bytes_written += failure == 0 && !reading ? std::ssize(bytes) : 0;
        return failure == 0 ? static_cast<int>(bytes.size()) : -failure;
    }

    std::uintptr_t address_ = 0;
    SystemClock clock_;
};

} // namespace

std::unique_ptr<Device> make_i2c_bus() {
    return std::make_unique<I2cBus>();
}

} // namespace fake
