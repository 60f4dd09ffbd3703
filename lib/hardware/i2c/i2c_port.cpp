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
                    "{}; enable I2C (on a Raspberry Pi, with raspi-config), run modprobe "
                    "i2c-dev, and see i2cdetect -l for the bus's number",
                    error.what());
    if (error.code() == ErrorCode::permission)
        throw Error(error.code(), "{}; run as root or as a member of the group that owns it",
                    error.what());
    throw Error(error.code(), "{}; dmesg may tell more", error.what());
}

bool is_expander_address(int address) {
    return (address >= 0x20 && address <= 0x27) || (address >= 0x38 && address <= 0x3f);
}

std::string place_of(int bus, int address) {
    return fmt::format("{:#04x} on {}", address, i2c_bus_path(bus));
}

std::string address_advice(int bus, int address, const std::string& advice) {
    if (is_expander_address(address / 2) && !is_expander_address(address))
        return fmt::format("that looks like a datasheet's 8-bit form, so try address = {:#04x}",
                           address / 2);
    std::string text =
        fmt::format("check its power, SDA and SCL, and find its address with i2cdetect -y {}{}",
                    bus, advice.empty() ? "" : " (" + advice + ")");
    const std::optional<int> header = pi_header_bus();
    if (header && *header != bus)
        return fmt::format("if it is on the header's pins 3 and 5, set bus = {}; otherwise {}",
                           *header, text);
    return text;
}

/// False if a driver of the kernel holds the address.
bool select_address(const Fd& device, int bus, int address) {
    if (::ioctl(device.get(), I2C_SLAVE, static_cast<unsigned long>(address)) < 0) {
        const int number = errno;
        if (number == EBUSY)
            return false;
        throw os_error(ErrorCode::device, "select " + place_of(bus, address), number);
    }
    unsigned long functions = 0;
    const bool tells_functions = ::ioctl(device.get(), I2C_FUNCS, &functions) == 0;
    if (tells_functions && (functions & I2C_FUNC_I2C) == 0)
        throw Error(ErrorCode::config,
                    "{} supports only SMBus, and the display needs full I2C; choose another bus "
                    "from i2cdetect -l",
                    i2c_bus_path(bus));
    return true;
}

Error held_address(int bus, int address) {
    const std::string driver = i2c_driver_at(bus, address);
    return {ErrorCode::device,
            "{} is held by {}; if that is the display, remove the overlay that loads the driver, "
            "and reboot (on a Raspberry Pi, it is a dtoverlay line in /boot/firmware/config.txt)",
            place_of(bus, address),
            driver.empty() ? "a driver of the kernel" : "the kernel's driver " + driver};
}

// Adapters' drivers do not agree on the error for a missing acknowledgement, or for a message of a
// length that they cannot send.
bool means_silence(int number) {
    return number == ENXIO || number == EREMOTEIO;
}

bool means_bad_length(int number) {
    return number == EINVAL || number == EOPNOTSUPP || number == EMSGSIZE;
}

/// For any error but silence.
Error transfer_error(const std::string& place, int number) {
    if (number == ETIMEDOUT)
        return {ErrorCode::device,
                "a transfer to {} timed out: SDA or SCL is held low, or has no pull-up; check the "
                "wires and the power of everything on the bus",
                place};
    if (means_bad_length(number))
        return os_error(ErrorCode::limit, "talk to " + place, number);
    const Error error = os_error(ErrorCode::device, "talk to " + place, number);
    return {error.code(), "{}; {}dmesg may tell more", error.what(),
            number == EIO ? "some I2C adapters give this error when nothing answers, and " : ""};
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
    if (!select_address(device_, bus, address))
        throw held_address(bus, address);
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
    return place_of(bus_, address_);
}

void I2cDevice::check(ssize_t done, std::size_t wanted) const {
    if (done == static_cast<ssize_t>(wanted))
        return;
    const int number = done < 0 ? errno : EIO;
    if (means_silence(number))
        throw Error(ErrorCode::device, "nothing answers at {}; {}", name(),
                    address_advice(bus_, address_, advice_));
    throw transfer_error(name(), number);
}

ProbeResult probe_address(int bus, int address, ProbeTransfer transfer) {
    const Fd device = open_i2c_bus(bus);
    if (!select_address(device, bus, address))
        return {address, Presence::held, held_address(bus, address).what()};
    std::uint8_t byte = 0;
    ssize_t done = 0;
    if (transfer == ProbeTransfer::read)
        done = ::read(device.get(), &byte, 1);
    else
        done = ::write(device.get(), &byte, transfer == ProbeTransfer::zero_byte ? 1 : 0);
    if (done >= 0)
        return {address, Presence::answers, ""};
    const int number = errno;
    if (means_silence(number))
        return {address, Presence::silent, ""};
    const bool is_unsupported = transfer == ProbeTransfer::empty_write && means_bad_length(number);
    return {address, is_unsupported ? Presence::unsupported : Presence::failed,
            transfer_error(place_of(bus, address), number).what()};
}

} // namespace hd44780
