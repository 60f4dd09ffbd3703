#pragma once

#include "base/files.h"

#include <cstdint>
#include <span>
#include <string>

namespace hd44780 {

/// One device on an I2C bus. Each call is one transfer, and returns when that has ended.
class I2cPort {
public:
    virtual ~I2cPort() = default;
    virtual void write(std::span<const std::uint8_t> bytes) = 0;
    virtual std::uint8_t read() = 0;
};

/// Through the kernel's i2c-dev. Opening sends nothing, so an absent device shows only later.
class I2cDevice final : public I2cPort {
public:
    I2cDevice(int bus, int address);
    void write(std::span<const std::uint8_t> bytes) override;
    std::uint8_t read() override;

    /// "0x27 on /dev/i2c-1".
    std::string name() const;

private:
    void check(ssize_t done, std::size_t wanted) const;

    int bus_;
    int address_;
    Fd device_;
};

} // namespace hd44780
