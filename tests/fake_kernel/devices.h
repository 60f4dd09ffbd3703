#pragma once

#include "board.h"

#include <memory>
#include <span>

namespace fake {

/// The folder in $FAKE_BOARD.
const std::string& root();
Board& board();

/// What a descriptor of the fake kernel does. Calls return a result, or minus an errno.
class Device {
public:
    virtual ~Device() = default;
    virtual int ioctl(unsigned command, void* argument) = 0;
    virtual int read(std::span<std::uint8_t> /*bytes*/) { return -EINVAL; }
    virtual int write(std::span<const std::uint8_t> /*bytes*/) { return -EINVAL; }
};

/// The device lives until the descriptor is closed.
void attach(int fd, std::unique_ptr<Device> device);

/// A chip whose label starts with "pinctrl" is the board's header. "bank0" to "bank2" carry its
/// lines in order, up to twelve each. Any other leads nowhere.
std::unique_ptr<Device> make_gpio_chip(std::string name, std::string label);

/// Board::i2c. With the label "elsewhere", a bus that has only the strangers on it.
std::unique_ptr<Device> make_i2c_bus(std::string_view label);

/// Its events come through `fifo`, and it is unplugged when that has no writer. The file
/// `description` lists the types and codes of its events, and is locked while it is grabbed.
std::unique_ptr<Device> make_input_node(int fifo, const std::string& description);

/// A sensor's file that fails to be read, with the errno in the last byte of the file `list`. That
/// byte is removed. Null if there is none.
std::unique_ptr<Device> take_sensor_failure(const std::string& list);

} // namespace fake
