// The evdev character device.

#include "base/files.h"
#include "devices.h"

#include <fcntl.h>
#include <linux/input.h>
#include <sys/file.h>
#include <sys/syscall.h>

#include <cstring>
#include <set>
#include <sstream>

namespace fake {
namespace {

constexpr int steps_of_an_axis = 24; // As the kernel's rotary-encoder has by default.

class InputNode final : public Device {
public:
    InputNode(int fifo, const std::string& description)
        : fifo_(fifo), description_(::open(description.c_str(), O_RDONLY | O_CLOEXEC)) {
        std::istringstream numbers(read_all(description_.get(), description, 65536));
        for (unsigned type = 0, code = 0; numbers >> type >> code;)
            codes_.insert({{0, type}, {type, code}});
    }

    int read(std::span<std::uint8_t> bytes) override {
        const auto count = ::syscall(SYS_read, fifo_, bytes.data(), bytes.size());
        if (count == 0)
            return -ENODEV;
        return count < 0 ? -errno : static_cast<int>(count);
    }

    int ioctl(unsigned command, void* argument) override {
        if (command == EVIOCGRAB)
            return ::flock(description_.get(), LOCK_EX | LOCK_NB) == 0 ? 0 : -EBUSY;
        if (_IOC_DIR(command) != _IOC_READ)
            return -EINVAL;
        const unsigned number = _IOC_NR(command);
        auto* bytes = static_cast<std::uint8_t*>(argument);
        std::memset(bytes, 0, _IOC_SIZE(command));
        for (const auto& [type, code] : codes_) {
            if (number == _IOC_NR(EVIOCGBIT(type, 0)))
                bytes[code / 8] |= 1U << code % 8;
            if (type == EV_ABS && command == EVIOCGABS(code))
                static_cast<input_absinfo*>(argument)->maximum = steps_of_an_axis;
        }
        return 0;
    }

private:
    int fifo_;
    Fd description_;
    std::set<std::pair<unsigned, unsigned>>
        codes_; ///< With their types. Those of type 0 are types.
};

} // namespace

std::unique_ptr<Device> make_input_node(int fifo, const std::string& description) {
    return std::make_unique<InputNode>(fifo, description);
}

} // namespace fake
