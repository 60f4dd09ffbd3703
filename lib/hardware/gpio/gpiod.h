#pragma once

#include "base/clock.h"

#include <memory>
#include <string>
#include <vector>

/// The little of libgpiod that is needed, with one implementation for each of its two APIs.
namespace hd44780 {

constexpr const char* gpio_consumer = "hd44780d";

struct GpioLineInfo {
    std::string name;
    bool used = false;
    std::string consumer;
};

struct GpioChipInfo {
    std::string path;
    std::string label;
    std::vector<GpioLineInfo> lines;

    bool is_pi_header() const {
        return label == "pinctrl-bcm2835" || label == "pinctrl-bcm2711" || queues_writes();
    }
    /// A Raspberry Pi 5's header is across PCIe, where a write returns before it arrives.
    bool queues_writes() const { return label == "pinctrl-rp1"; }
};

GpioChipInfo describe_gpio_chip(const std::string& path);

/// Lines of one chip that are held together and always have the same direction. Bit i of a value
/// is the level of the i-th offset.
class GpioLines {
public:
    virtual ~GpioLines() = default;
    virtual void set(unsigned levels) = 0;
    virtual unsigned get() = 0;
    /// Reads as few of the lines as the API allows, for the sake of the round trip.
    virtual void touch() = 0;
    /// With pull-ups, so that an absent module reads as all ones.
    virtual void make_inputs() = 0;
    virtual void make_outputs(unsigned levels) = 0;
};

/// Requests the lines as outputs at `levels`.
std::unique_ptr<GpioLines> request_gpio_lines(const std::string& chip_path,
                                              const std::vector<unsigned>& offsets,
                                              unsigned levels);

struct GpioEdge {
    std::size_t line = 0; ///< An index into the request's offsets.
    bool high = false;
    Time at;
};

enum class Pull { up, down };

/// Lines of one chip as inputs with pull-ups or pull-downs, whose edges the kernel queues.
class GpioInputs {
public:
    virtual ~GpioInputs() = default;
    virtual std::vector<int> descriptors() = 0;
    /// Never waits. Each line's edges are in order.
    virtual std::vector<GpioEdge> take() = 0;
    virtual bool is_high(std::size_t line) = 0;
};

std::unique_ptr<GpioInputs> watch_gpio_lines(const std::string& chip_path,
                                             const std::vector<unsigned>& offsets, Pull pull);

} // namespace hd44780
