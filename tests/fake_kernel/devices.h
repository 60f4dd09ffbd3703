#pragma once

#include "board.h"

#include <memory>

namespace fake {

/// The folder in $FAKE_BOARD.
const std::string& root();
Board& board();

/// What a descriptor of the fake kernel does. Calls return a result, or minus an errno.
class Device {
public:
    virtual ~Device() = default;
    virtual int ioctl(unsigned command, void* argument) = 0;
};

/// The device lives until the descriptor is closed.
void attach(int fd, std::unique_ptr<Device> device);

/// A chip whose label starts with "pinctrl" is the board's header. Any other leads nowhere.
std::unique_ptr<Device> make_gpio_chip(std::string name, std::string label);

} // namespace fake
