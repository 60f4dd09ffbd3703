#include "devices.h"

#include <unistd.h>

#include <fstream>

namespace fake {
namespace {

class FailingFile final : public Device {
public:
    explicit FailingFile(int error) : error_(error) {}

    int ioctl(unsigned /*command*/, void* /*argument*/) override { return -ENOTTY; }
    int read(std::span<std::uint8_t> /*bytes*/) override { return -error_; }

private:
    int error_;
};

} // namespace

std::unique_ptr<Device> take_sensor_failure(const std::string& list) {
    std::string errors;
    std::getline(std::ifstream(list), errors);
    if (errors.empty() || ::truncate(list.c_str(), std::ssize(errors) - 1) < 0)
        return nullptr;
    return std::make_unique<FailingFile>(errors.back());
}

} // namespace fake
