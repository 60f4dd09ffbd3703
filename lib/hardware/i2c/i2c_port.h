#pragma once

#include "base/clock.h"
#include "base/files.h"
#include "hardware/i2c/i2c_sysfs.h"

#include <array>
#include <cstdint>
#include <span>
#include <string>

namespace hd44780 {

/// One device on an I2C bus. Each call is one transfer, and returns when that has ended.
class I2cPort {
public:
    virtual ~I2cPort() = default;
    /// Throws ErrorCode::limit, having sent nothing, if the adapter takes no message this long.
    virtual void write(std::span<const std::uint8_t> bytes) = 0;
    virtual std::uint8_t read() = 0;

    /// Writes any number of bytes, in as many transfers as the adapter needs. Each starts with
    /// `lead`, if that is given, and otherwise has an even length.
    void stream(std::span<const std::uint8_t> bytes, std::optional<std::uint8_t> lead = {});
    void write_register(std::uint8_t number, std::uint8_t value) {
        write(std::array{number, value});
    }
    std::uint8_t read_register(std::uint8_t number) {
        write(std::array{number});
        return read();
    }
    /// The least that a byte takes on the wire: from `khz` if that is known, and otherwise by
    /// timing messages of `idle`, which must do no harm.
    Duration byte_time(std::optional<int> khz, std::uint8_t idle, std::optional<std::uint8_t> lead,
                       Clock& clock);

private:
    /// Adapters have limits that they do not advertise, and give up on a transfer after a second or
    /// so. This fits every known one, costs 3% of the wire, and lets others on the bus have a turn.
    std::size_t longest_message_ = 32;
};

/// Through the kernel's i2c-dev. Opening sends nothing, so an absent device shows only later.
class I2cDevice final : public I2cPort {
public:
    /// `advice` is for a user who hears that nothing answers.
    I2cDevice(int bus, int address, std::string advice = "");
    void write(std::span<const std::uint8_t> bytes) override;
    std::uint8_t read() override;

    /// "0x27 on /dev/i2c-1".
    std::string name() const;

private:
    void check(ssize_t done, std::size_t wanted) const;

    std::string advice_;
    int bus_;
    int address_;
    Fd device_;
};

/// A transfer that only asks whether anything has an address.
enum class ProbeTransfer {
    read,
    empty_write,
    zero_byte, ///< This one is a real write.
};

enum class Presence {
    answers,
    silent,
    held,        ///< By a driver of the kernel. Nothing was sent.
    unsupported, ///< The adapter cannot make that transfer. Nothing was sent.
    failed,
};

struct ProbeResult {
    int address = 0;
    Presence presence = Presence::silent;
    std::string trouble; ///< For the user, unless it answers or is silent.
};

/// Throws if the bus itself cannot be used.
ProbeResult probe_address(int bus, int address, ProbeTransfer transfer);

} // namespace hd44780
