// libgpiod 1.6.

#include "base/files.h"
#include "hardware/gpio/gpiod.h"
#include "hardware/gpio/gpiod_errors.h"

#include <gpiod.h>

#include <algorithm>
#include <array>

namespace hd44780 {
namespace {

using gpiod::check;
using Chip = Handle<gpiod_chip, gpiod_chip_close>;
using Values = std::array<int, 16>;

Chip open_chip(const std::string& path) {
    return Chip(gpiod::check_open(gpiod_chip_open(path.c_str()), path));
}

Values values_of(unsigned levels) {
    Values values{};
    for (std::size_t i = 0; i < values.size(); ++i)
        values[i] = static_cast<int>(levels >> i & 1);
    return values;
}

/// This API has no subsets: every call takes all the lines of the request.
class Request final : public GpioLines {
public:
    Request(const std::string& path, const std::vector<unsigned>& offsets, unsigned levels)
        : chip_(open_chip(path)) {
        for (const unsigned offset : offsets)
            gpiod_line_bulk_add(
                &bulk_, check(gpiod_chip_get_line(chip_.get(), offset), "find a GPIO line"));
        check(gpiod_line_request_bulk_output(&bulk_, gpio_consumer, values_of(levels).data()),
              "request the GPIO lines");
    }

    void set(unsigned levels) override {
        check(gpiod_line_set_value_bulk(&bulk_, values_of(levels).data()), "set the GPIO lines");
    }

    unsigned get() override {
        Values values{};
        check(gpiod_line_get_value_bulk(&bulk_, values.data()), "read the GPIO lines");
        unsigned levels = 0;
        for (unsigned i = 0; i < bulk_.num_lines; ++i)
            levels |= static_cast<unsigned>(values[i]) << i;
        return levels;
    }

    void touch() override { get(); }

    void make_inputs() override {
        check(gpiod_line_set_config_bulk(&bulk_, GPIOD_LINE_REQUEST_DIRECTION_INPUT,
                                         GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP, nullptr),
              "make the GPIO lines inputs");
    }

    void make_outputs(unsigned levels) override {
        check(gpiod_line_set_config_bulk(&bulk_, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, 0,
                                         values_of(levels).data()),
              "make the GPIO lines outputs");
    }

private:
    Chip chip_; ///< Owns the lines, and releases them as it closes.
    gpiod_line_bulk bulk_{};
};

/// This API has a descriptor, and a queue of 16, for each line.
class Inputs final : public GpioInputs {
public:
    Inputs(const std::string& path, const std::vector<unsigned>& offsets, Pull pull)
        : chip_(open_chip(path)) {
        const int bias = pull == Pull::up ? GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP
                                          : GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN;
        for (const unsigned offset : offsets) {
            gpiod_line* line = lines_.emplace_back(
                check(gpiod_chip_get_line(chip_.get(), offset), "find a GPIO line"));
            check(gpiod_line_request_both_edges_events_flags(line, gpio_consumer, bias),
                  gpiod::watching);
            gpiod::never_block(gpiod_line_event_get_fd(line));
        }
    }

    std::vector<int> descriptors() override {
        std::vector<int> all(lines_.size());
        std::ranges::transform(lines_, all.begin(), gpiod_line_event_get_fd);
        return all;
    }

    std::vector<GpioEdge> take() override {
        std::vector<GpioEdge> edges;
        std::array<gpiod_line_event, 16> events{};
        for (std::size_t line = 0; line < lines_.size(); ++line) {
            const int count = gpiod::check_edges(
                gpiod_line_event_read_multiple(lines_[line], events.data(), events.size()));
            for (int i = 0; i < count; ++i)
                edges.push_back({line, events[i].event_type == GPIOD_LINE_EVENT_RISING_EDGE,
                                 Time(std::chrono::seconds(events[i].ts.tv_sec) +
                                      Duration(events[i].ts.tv_nsec))});
        }
        return edges;
    }

    bool is_high(std::size_t line) override {
        const int level = gpiod_line_get_value(lines_.at(line));
        check(level, "read a key's line");
        return level != 0;
    }

private:
    Chip chip_;
    std::vector<gpiod_line*> lines_;
};

} // namespace

GpioChipInfo describe_gpio_chip(const std::string& path) {
    const Chip chip = open_chip(path);
    GpioChipInfo info{path, gpiod::or_empty(gpiod_chip_label(chip.get())), {}};
    for (unsigned offset = 0; offset < gpiod_chip_num_lines(chip.get()); ++offset) {
        gpiod_line* line = check(gpiod_chip_get_line(chip.get(), offset), "describe a GPIO line");
        info.lines.push_back({gpiod::or_empty(gpiod_line_name(line)), gpiod_line_is_used(line),
                              gpiod::or_empty(gpiod_line_consumer(line))});
    }
    return info;
}

std::unique_ptr<GpioLines> request_gpio_lines(const std::string& chip_path,
                                              const std::vector<unsigned>& offsets,
                                              unsigned levels) {
    return std::make_unique<Request>(chip_path, offsets, levels);
}

std::unique_ptr<GpioInputs> watch_gpio_lines(const std::string& chip_path,
                                             const std::vector<unsigned>& offsets, Pull pull) {
    return std::make_unique<Inputs>(chip_path, offsets, pull);
}

} // namespace hd44780
