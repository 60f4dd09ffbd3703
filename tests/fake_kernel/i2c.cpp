// The i2c-dev character device.

#include "devices.h"
#include "simulator/simulated_backpack.h"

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

    int read(std::span<std::uint8_t> bytes) override {
        return transfer(1, [&] {
            const int light = model_.pins.backlight.value_or(8);
            bytes[0] = backpack_.read() & ~((model_.light_pulled_down ? 1U : 0U) << light);
        });
    }

    int write(std::span<const std::uint8_t> bytes) override {
        return transfer(bytes.size(), [&] { backpack_.write(bytes); });
    }

private:
    template <typename Action>
    int transfer(std::size_t size, const Action& action) {
        const std::lock_guard lock(board());
        if (size > model_.most_bytes)
            return -EOPNOTSUPP;
        if (board().stalled || 9ms * size / model_.bus_khz > 1s)
            return -ETIMEDOUT;
        if (address_ != static_cast<unsigned>(model_.address) || board().module.is_unplugged())
            return -EREMOTEIO;
        ++board().calls;
        action();
        board().backpack_light_high = backpack_.is_high(model_.pins.backlight);
        return static_cast<int>(size);
    }

    std::uintptr_t address_ = 0;
    SystemClock clock_;
    Backpack model_ = board().backpack;
    sim::SimulatedBackpack backpack_{board().module, model_.pins, clock_, model_.bus_khz};
};

} // namespace

std::unique_ptr<Device> make_i2c_bus() {
    return std::make_unique<I2cBus>();
}

} // namespace fake
