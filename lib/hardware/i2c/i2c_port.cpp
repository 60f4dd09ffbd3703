#include "hardware/i2c/i2c_port.h"

#include "base/error.h"

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#include <algorithm>

namespace hd44780 {
namespace {

Fd open_i2c_bus(int bus) {
    const std::string path = i2c_bus_path(bus);
    Fd device(::open(path.c_str(), O_RDWR | O_CLOEXEC));
    if (device)
        return device;
    const bool absent = errno == ENOENT;
    const Error error = os_error(ErrorCode::device, "open " + path);
    if (absent)
        throw Error(error.code(),
                    "{}; enable I2C (on a Raspberry Pi, with raspi-config), load the module "
                    "i2c-dev, and see i2cdetect -l for the bus's number",
                    error.what());
    throw Error(error.code(), "{}; run as root or as a member of the group that owns it",
                error.what());
}

bool is_expander_address(int address) {
    return (address >= 0x20 && address <= 0x27) || (address >= 0x38 && address <= 0x3f);
}

std::string address_advice(int bus, int address, const std::string& advice) {
    if (is_expander_address(address / 2) && !is_expander_address(address))
        return fmt::format("that looks like a datasheet's 8-bit form, so try address = {:#04x}",
                           address / 2);
    return fmt::format("check its power, SDA and SCL, and find its address with i2cdetect -y {}{}",
                       bus, advice.empty() ? "" : " (" + advice + ")");
}

} // namespace

void I2cPort::stream(std::span<const std::uint8_t> bytes, std::optional<std::uint8_t> lead) {
    while (!bytes.empty()) {
        std::vector<std::uint8_t> message;
        if (lead)
            message.push_back(*lead);
        const auto part = bytes.first(std::min(bytes.size(), longest_message_ - message.size()));
        std::ranges::copy(part, std::back_inserter(message));
        try {
            write(message);
            bytes = bytes.subspan(part.size());
        } catch (const Error& error) {
            if (error.code() != ErrorCode::limit || message.size() <= 2)
                throw;
            longest_message_ = std::max<std::size_t>(2, message.size() / 4 * 2);
        }
    }
}

// A measurement is taken as the standard speed at or above it: a Raspberry Pi's bus slows down and
// speeds up with its core.
Duration I2cPort::byte_time(std::optional<int> khz, std::uint8_t idle,
                            std::optional<std::uint8_t> lead, Clock& clock) {
    // Nine clocks, on a bus that runs a little faster than it claims.
    const auto at = [](int speed) { return Duration(8500us) / speed; };
    if (khz)
        return at(*khz);
    const auto quickest = [&](std::size_t count) {
        Duration best = Duration::max();
        for (int attempt = 0; attempt < 5; ++attempt) {
            const Time start = clock.now();
            stream(std::vector(count, idle), lead);
            best = std::min(best, clock.now() - start);
        }
        return best;
    };
    stream(std::vector(longest_message_, idle), lead); // The adapter may turn out to take less.
    // The difference leaves out what a transfer costs in itself.
    const int most = static_cast<int>(longest_message_) - (lead ? 1 : 0);
    Duration measured = 0ns;
    if (most > 1) {
        const Duration longest = quickest(most);
        const Duration shortest = quickest(1);
        measured = (longest - shortest) / (most - 1);
    }
    for (const int speed : {100, 400, 1000}) {
        if (measured >= at(speed) * 9 / 10)
            return at(speed);
    }
    return at(3400);
}

I2cDevice::I2cDevice(int bus, int address, std::string advice)
    : advice_(std::move(advice)), bus_(bus), address_(address), device_(open_i2c_bus(bus)) {
    if (::ioctl(device_.get(), I2C_SLAVE, static_cast<unsigned long>(address)) < 0) {
        if (errno == EBUSY)
            throw Error(ErrorCode::device, "{} is held by a driver of the kernel", name());
        throw os_error(ErrorCode::device, "select " + name());
    }
    unsigned long functions = 0;
    const bool tells_functions = ::ioctl(device_.get(), I2C_FUNCS, &functions) == 0;
    if (tells_functions && (functions & I2C_FUNC_I2C) == 0)
        throw Error(ErrorCode::config,
                    "/dev/i2c-{} speaks only SMBus, and a module needs plain I2C", bus);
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
                    address_advice(bus_, address_, advice_));
    const bool too_long = number == EINVAL || number == EOPNOTSUPP || number == EMSGSIZE;
    throw os_error(too_long ? ErrorCode::limit : ErrorCode::device, "talk to " + name(), number);
}

} // namespace hd44780
