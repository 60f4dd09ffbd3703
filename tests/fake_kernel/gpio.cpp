// The GPIO character device, in both versions of its ABI.

#include "devices.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <linux/gpio.h>
#include <sys/eventfd.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cstring>
#include <mutex>
#include <vector>

namespace fake {
namespace {

constexpr unsigned bank_lines = 12;

void copy_name(char* target, std::string_view name) {
    target[name.copy(target, GPIO_MAX_NAME_SIZE - 1)] = '\0';
}

std::uint64_t pack(const std::uint8_t* values) {
    std::uint64_t bits = 0;
    for (unsigned i = 0; i < line_count; ++i)
        bits |= std::uint64_t{values[i] != 0 ? 1U : 0U} << i;
    return bits;
}

/// What a request asks for. Without a pull-up or a pull-down, a button makes no edge.
struct Edges {
    int abi = 0; ///< 0 for none.
    bool pulled_down = false;
};

Edges edges_of(const gpioevent_request& request) {
    const bool up = (request.handleflags & GPIOHANDLE_REQUEST_BIAS_PULL_UP) != 0;
    const bool down = (request.handleflags & GPIOHANDLE_REQUEST_BIAS_PULL_DOWN) != 0;
    return {.abi = up || down ? 1 : 0, .pulled_down = down};
}

Edges edges_of(const gpio_v2_line_request& request) {
    const auto has = [&](std::uint64_t flags) { return (request.config.flags & flags) == flags; };
    const bool both = has(GPIO_V2_LINE_FLAG_EDGE_RISING | GPIO_V2_LINE_FLAG_EDGE_FALLING);
    const bool down = has(GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN);
    return {.abi = both && (down || has(GPIO_V2_LINE_FLAG_BIAS_PULL_UP)) ? 2 : 0,
            .pulled_down = down};
}

/// Takes the board's call cost, with `action` in the middle of it.
template <typename Action>
int timed_call(const Action& action) {
    SystemClock clock;
    const Time start = clock.now();
    clock.wait_until(start + board().call_cost / 2);
    std::unique_lock lock(board());
    while (board().stalled) {
        lock.unlock();
        clock.wait(5ms);
        lock.lock();
    }
    ++board().calls;
    const int result = action();
    lock.unlock();
    clock.wait_until(start + board().call_cost);
    return result;
}

class LineRequest final : public Device {
public:
    explicit LineRequest(std::vector<unsigned> offsets, int fd)
        : offsets_(std::move(offsets)), fd_(fd) {}

    // Like a Raspberry Pi's, the lines keep their levels.
    ~LineRequest() override {
        const std::lock_guard lock(board());
        for (const unsigned offset : offsets_)
            board().lines[offset].holder = board().lines[offset].edge_abi = 0;
    }

    int read(std::span<std::uint8_t> bytes) override {
        const auto count = ::syscall(SYS_read, fd_, bytes.data(), bytes.size());
        return count < 0 ? -errno : static_cast<int>(count);
    }

    int ioctl(unsigned command, void* argument) override {
        return timed_call([&] {
            if (board().calls_to_fail == 0)
                return dispatch(command, argument);
            --board().calls_to_fail;
            return -EIO;
        });
    }

    int configure(bool output, std::uint64_t levels) {
        for (const unsigned offset : offsets_)
            board().lines[offset].output = output;
        if (output)
            return set(~0ULL, levels);
        board().settle();
        return 0;
    }

    int configure(const gpio_v2_line_config& config) {
        std::uint64_t levels = 0;
        for (unsigned i = 0; i < config.num_attrs; ++i) {
            if (config.attrs[i].attr.id != GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES)
                return -EOPNOTSUPP;
            levels |= config.attrs[i].attr.values & config.attrs[i].mask;
        }
        return configure((config.flags & GPIO_V2_LINE_FLAG_OUTPUT) != 0, levels);
    }

private:
    int dispatch(unsigned command, void* argument) {
        auto* values = static_cast<gpio_v2_line_values*>(argument);
        auto* old_values = static_cast<gpiohandle_data*>(argument);
        const auto* old_config = static_cast<gpiohandle_config*>(argument);
        switch (command) {
        case GPIO_V2_LINE_SET_VALUES_IOCTL:
            return set(values->mask, values->bits);
        case GPIO_V2_LINE_GET_VALUES_IOCTL:
            values->bits = get() & values->mask;
            return 0;
        case GPIO_V2_LINE_SET_CONFIG_IOCTL:
            return configure(*static_cast<gpio_v2_line_config*>(argument));
        case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
            return set(~0ULL, pack(old_values->values));
        case GPIOHANDLE_GET_LINE_VALUES_IOCTL:
            for (std::uint64_t bits = get(), i = 0; i < offsets_.size(); ++i)
                old_values->values[i] = bits >> i & 1;
            return 0;
        case GPIOHANDLE_SET_CONFIG_IOCTL:
            return configure((old_config->flags & GPIOHANDLE_REQUEST_OUTPUT) != 0,
                             pack(old_config->default_values));
        default:
            return -EINVAL;
        }
    }

    int set(std::uint64_t mask, std::uint64_t levels) {
        if (!board().lines[offsets_.front()].output)
            return -EPERM;
        for (std::size_t i = 0; i < offsets_.size(); ++i) {
            if ((mask >> i & 1) != 0)
                board().lines[offsets_[i]].level = (levels >> i & 1) != 0;
        }
        board().settle();
        return 0;
    }

    std::uint64_t get() const {
        const std::uint64_t all = board().sample(!board().lines[offsets_.front()].output);
        std::uint64_t levels = 0;
        for (std::size_t i = 0; i < offsets_.size(); ++i)
            levels |= (all >> offsets_[i] & 1) << i;
        return levels;
    }

    std::vector<unsigned> offsets_;
    int fd_;
};

class GpioChip final : public Device {
public:
    GpioChip(std::string name, std::string label)
        : name_(std::move(name)), label_(std::move(label)) {
        header_ = label_.starts_with("pinctrl") || label_.starts_with("bank");
        if (label_.starts_with("bank")) {
            base_ = bank_lines * (label_.back() - '0');
            count_ = std::min(bank_lines, line_count - base_);
        }
    }

    int ioctl(unsigned command, void* argument) override {
        return timed_call([&] { return dispatch(command, argument); });
    }

private:
    int dispatch(unsigned command, void* argument) const {
        auto* chip = static_cast<gpiochip_info*>(argument);
        auto* info = static_cast<gpio_v2_line_info*>(argument);
        auto* old_info = static_cast<gpioline_info*>(argument);
        auto* request = static_cast<gpio_v2_line_request*>(argument);
        auto* old_request = static_cast<gpiohandle_request*>(argument);
        auto* old_events = static_cast<gpioevent_request*>(argument);
        switch (command) {
        case GPIO_GET_LINEEVENT_IOCTL:
            return claim(
                {old_events->lineoffset}, old_events->consumer_label, old_events->fd,
                [](LineRequest& lines) { return lines.configure(false, 0); },
                edges_of(*old_events));
        case GPIO_GET_CHIPINFO_IOCTL:
            copy_name(chip->name, name_);
            copy_name(chip->label, label_);
            chip->lines = count_;
            return 0;
        case GPIO_V2_GET_LINEINFO_IOCTL:
            return describe(info->offset, *info, GPIO_V2_LINE_FLAG_USED);
        case GPIO_GET_LINEINFO_IOCTL:
            return describe(old_info->line_offset, *old_info, GPIOLINE_FLAG_KERNEL);
        case GPIO_V2_GET_LINE_IOCTL:
            return claim(
                {request->offsets, request->offsets + request->num_lines}, request->consumer,
                request->fd, [&](LineRequest& lines) { return lines.configure(request->config); },
                edges_of(*request));
        case GPIO_GET_LINEHANDLE_IOCTL:
            return claim({old_request->lineoffsets, old_request->lineoffsets + old_request->lines},
                         old_request->consumer_label, old_request->fd, [&](LineRequest& lines) {
                             return lines.configure(
                                 (old_request->flags & GPIOHANDLE_REQUEST_OUTPUT) != 0,
                                 pack(old_request->default_values));
                         });
        default:
            return -EINVAL;
        }
    }

    template <typename Info>
    int describe(unsigned offset, Info& info, unsigned used_flag) const {
        if (offset >= count_)
            return -EINVAL;
        offset += base_;
        const Line& line = board().lines[offset];
        const bool used = header_ && line.held();
        copy_name(info.name, header_ ? fmt::format("GPIO{}", offset) : "");
        copy_name(info.consumer, used ? line.consumer.data() : "");
        info.flags = used ? used_flag : 0;
        return 0;
    }

    template <typename Configure>
    int claim(std::vector<unsigned> offsets, const char* consumer, int& fd,
              const Configure& configure, const Edges& edges = {}) const {
        const int edge_abi = edges.abi;
        for (unsigned& offset : offsets) {
            if (offset >= count_)
                return -EINVAL;
            offset += base_;
            if (!header_ || board().lines[offset].held())
                return -EBUSY;
        }
        const std::string queue = edge_queue_path(root(), offsets.front());
        if (edge_abi != 0)
            ::mkfifo(queue.c_str(), 0600);
        fd = edge_abi != 0 ? ::open(queue.c_str(), O_RDWR | O_CLOEXEC) : ::eventfd(0, EFD_CLOEXEC);
        if (fd < 0)
            return -errno;
        for (const unsigned offset : offsets) {
            board().lines[offset].holder = ::getpid();
            board().lines[offset].edge_abi = edge_abi;
            board().lines[offset].pulled_down = edges.pulled_down;
            board().lines[offset].queue = offsets.front();
            board().lines[offset].offset = offset - base_;
            copy_name(board().lines[offset].consumer.data(), consumer);
        }
        board().queues_writes = label_ == "pinctrl-rp1";
        auto request = std::make_unique<LineRequest>(offsets, fd);
        const int result = configure(*request);
        attach(fd, std::move(request));
        return result;
    }

    std::string name_;
    std::string label_;
    bool header_ = false;
    unsigned base_ = 0;
    unsigned count_ = line_count;
};

} // namespace

std::unique_ptr<Device> make_gpio_chip(std::string name, std::string label) {
    return std::make_unique<GpioChip>(std::move(name), std::move(label));
}

} // namespace fake
