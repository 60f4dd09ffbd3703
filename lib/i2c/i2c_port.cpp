#include "i2c/i2c_port.h"

#include "base/error.h"

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

namespace hd44780 {
namespace {

Fd open_i2c_bus(int bus) {
    const std::string path = i2c_bus_path(bus);
    Fd device(::open(path.c_str(), O_RDWR | O_CLOEXEC));
    if (device)
        return device;
    const bool absent = errno == ENOENT;
    const Error error = os_error(ErrorCode::device, "open " + path);
    throw Error(error.code(), "{}; {}", error.what(),
                absent ? "enable I2C (on a Raspberry Pi, with raspi-config), load the module "
                         "i2c-dev, and see i2cdetect -l for the bus's number"
                       : "run as root or as a member of the group that owns it");
}

bool is_expander_address(int address) {
    return (address >= 0x20 && address <= 0x27) || (address >= 0x38 && address <= 0x3f);
}

std::string address_advice(int bus, int address) {
    if (is_expander_address(address / 2) && !is_expander_address(address))
        return fmt::format("that looks like a datasheet's 8-bit form, so try address = {:#04x}",
                           address / 2);
    return fmt::format("check the backpack's power, SDA and SCL, and find its address with "
                       "i2cdetect -y {} (a PCF8574 has 0x20-0x27, a PCF8574A 0x38-0x3f)",
                       bus);
}

} // namespace

void I2cPort::stream(std::span<const std::uint8_t> bytes) {
    while (!bytes.empty()) {
        const std::size_t count = std::min(bytes.size(), longest_message_);
        try {
            write(bytes.first(count));
            bytes = bytes.subspan(count);
        } catch (const Error& error) {
            if (error.code() != ErrorCode::limit || count <= 2)
                throw;
            longest_message_ = std::max<std::size_t>(2, count / 2);
        }
    }
}

I2cDevice::I2cDevice(int bus, int address)
    : bus_(bus), address_(address), device_(open_i2c_bus(bus)) {
    if (::ioctl(device_.get(), I2C_SLAVE, static_cast<unsigned long>(address)) < 0)
        throw errno == EBUSY
            ? Error(ErrorCode::device, "{} is held by a driver of the kernel", name())
            : os_error(ErrorCode::device, "select " + name());
    if (unsigned long functions = 0;
        ::ioctl(device_.get(), I2C_FUNCS, &functions) == 0 && (functions & I2C_FUNC_I2C) == 0)
        throw Error(ErrorCode::config,
                    "/dev/i2c-{} speaks only SMBus, and a backpack needs plain I2C", bus);
}

void I2cDevice::write(std::span<const std::uint8_t> bytes) {
    check(::write(device_.get(), bytes.data(), bytes.size()), bytes.size());
}

std::uint8_t I2cDevice::read() {
    std::uint8_t byte = 0;
    check(::read(device_.get(), &byte, 1), 1);
    return byte;
}

std::string I2cDevice::name() const {
    return fmt::format("{:#04x} on /dev/i2c-{}", address_, bus_);
}

void I2cDevice::check(ssize_t done, std::size_t wanted) const {
    if (done == static_cast<ssize_t>(wanted))
        return;
    const int number = done < 0 ? errno : EIO;
    if (number == ETIMEDOUT)
        throw Error(ErrorCode::device,
                    "a transfer to {} timed out: SDA or SCL is held low, or has no pull-up; check "
                    "the wires and the power of everything on the bus",
                    name());
    // Adapters' drivers do not agree on the error for a missing acknowledgement, or a long message.
    if (number == ENXIO || number == EREMOTEIO || number == EIO)
        throw Error(ErrorCode::device, "nothing answers at {}; {}", name(),
                    address_advice(bus_, address_));
    const bool too_long = number == EINVAL || number == EOPNOTSUPP || number == EMSGSIZE;
    throw os_error(too_long ? ErrorCode::limit : ErrorCode::device, "talk to " + name(), number);
}

} // namespace hd44780
