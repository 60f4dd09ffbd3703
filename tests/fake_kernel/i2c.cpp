// The i2c-dev character device.

#include "devices.h"

#include <linux/i2c-dev.h>
#include <linux/i2c.h>

#include <algorithm>
#include <mutex>

namespace fake {
namespace {

class I2cBus final : public Device {
public:
    explicit I2cBus(bool has_module) : has_module_(has_module) {}

    int ioctl(unsigned command, void* argument) override {
        if (command == I2C_SLAVE)
            return select(reinterpret_cast<std::uintptr_t>(argument));
        if (command != I2C_FUNCS)
            return -ENOTTY;
        *static_cast<unsigned long*>(argument) = I2C_FUNC_I2C;
        return 0;
    }

    int read(std::span<std::uint8_t> bytes) override { return transfer(bytes, true); }

    int write(std::span<const std::uint8_t> bytes) override {
        std::vector<std::uint8_t> copy(bytes.begin(), bytes.end());
        return transfer(copy, false);
    }

private:
    int select(std::uintptr_t address) {
        const std::lock_guard lock(board());
        if (address >= board().strangers.size())
            return -EINVAL;
        if (board().strangers[address].is_held)
            return -EBUSY;
        address_ = address;
        return 0;
    }

    int transfer(std::span<std::uint8_t> bytes, bool reading) {
        const std::lock_guard lock(board());
        if (board().stalled)
            return -ETIMEDOUT;
        if (board().i2c_error != 0)
            return -board().i2c_error;
        if (bytes.empty() && board().refuses_empty_writes)
            return -EOPNOTSUPP;
        if (Stranger& stranger = board().strangers[address_]; stranger.is_there) {
            if (reading)
                std::ranges::fill(bytes, stranger.reply);
            else
                stranger.bytes_written += std::ssize(bytes);
            return static_cast<int>(bytes.size());
        }
        if (!has_module_)
            return -EREMOTEIO;
        const int failure = board().i2c.transfer(board().module, clock_, static_cast<int>(address_),
                                                 bytes, reading);
        board().calls += failure == 0 ? 1 : 0;
        board().i2c_bytes_written += failure == 0 && !reading ? std::ssize(bytes) : 0;
        return failure == 0 ? static_cast<int>(bytes.size()) : -failure;
    }

    bool has_module_;
    std::uintptr_t address_ = 0;
    SystemClock clock_;
};

} // namespace

std::unique_ptr<Device> make_i2c_bus(std::string_view label) {
    return std::make_unique<I2cBus>(label != "elsewhere");
}

} // namespace fake
