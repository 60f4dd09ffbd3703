// libgpiod 2.x.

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
using LineConfig = Handle<gpiod_line_config, gpiod_line_config_free>;
using LineRequest = Handle<gpiod_line_request, gpiod_line_request_release>;
using Values = std::array<gpiod_line_value, 16>;

Chip open_chip(const std::string& path) {
    return Chip(gpiod::check_open(gpiod_chip_open(path.c_str()), path));
}

Values values_of(unsigned levels) {
    Values values{};
    for (std::size_t i = 0; i < values.size(); ++i)
        values[i] = (levels >> i & 1) != 0 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
    return values;
}

/// Reconfiguring needs all of the request's offsets, in the request's order.
LineConfig configure(const std::vector<unsigned>& offsets, gpiod_line_direction direction,
                     gpiod_line_edge edges = GPIOD_LINE_EDGE_NONE, Pull pull = Pull::up) {
    constexpr const char* what = "configure the GPIO lines";
    const Handle<gpiod_line_settings, gpiod_line_settings_free> settings(
        check(gpiod_line_settings_new(), what));
    check(gpiod_line_settings_set_direction(settings.get(), direction), what);
    check(gpiod_line_settings_set_edge_detection(settings.get(), edges), what);
    const gpiod_line_bias bias =
        pull == Pull::up ? GPIOD_LINE_BIAS_PULL_UP : GPIOD_LINE_BIAS_PULL_DOWN;
    if (direction == GPIOD_LINE_DIRECTION_INPUT)
        check(gpiod_line_settings_set_bias(settings.get(), bias), what);
    LineConfig config(check(gpiod_line_config_new(), what));
    check(gpiod_line_config_add_line_settings(config.get(), offsets.data(), offsets.size(),
                                              settings.get()),
          what);
    return config;
}

constexpr std::size_t edge_queue = 256;

LineRequest request_lines(const std::string& path, gpiod_line_config* lines, const char* what,
                          std::size_t queue = 0) {
    const Handle<gpiod_request_config, gpiod_request_config_free> config(
        check(gpiod_request_config_new(), what));
    gpiod_request_config_set_consumer(config.get(), gpio_consumer);
    gpiod_request_config_set_event_buffer_size(config.get(), queue);
    const Chip chip = open_chip(path);
    return LineRequest(check(gpiod_chip_request_lines(chip.get(), config.get(), lines), what));
}

class Request final : public GpioLines {
public:
    Request(const std::string& path, const std::vector<unsigned>& offsets, unsigned levels)
        : count_(offsets.size()), first_(offsets.front()),
          inputs_(configure(offsets, GPIOD_LINE_DIRECTION_INPUT)),
          outputs_(configure(offsets, GPIOD_LINE_DIRECTION_OUTPUT)) {
        request_ = request_lines(path, outputs_at(levels), "request the GPIO lines");
    }

    void set(unsigned levels) override {
        check(gpiod_line_request_set_values(request_.get(), values_of(levels).data()),
              "set the GPIO lines");
    }

    unsigned get() override {
        Values values{};
        check(gpiod_line_request_get_values(request_.get(), values.data()), "read the GPIO lines");
        unsigned levels = 0;
        for (std::size_t i = 0; i < count_; ++i)
            levels |= (values[i] == GPIOD_LINE_VALUE_ACTIVE ? 1U : 0U) << i;
        return levels;
    }

    void touch() override {
        check(gpiod_line_request_get_value(request_.get(), first_), "read a GPIO line");
    }

    void make_inputs() override {
        check(gpiod_line_request_reconfigure_lines(request_.get(), inputs_.get()),
              "make the GPIO lines inputs");
    }

    void make_outputs(unsigned levels) override {
        check(gpiod_line_request_reconfigure_lines(request_.get(), outputs_at(levels)),
              "make the GPIO lines outputs");
    }

private:
    gpiod_line_config* outputs_at(unsigned levels) {
        check(gpiod_line_config_set_output_values(outputs_.get(), values_of(levels).data(), count_),
              "configure the GPIO lines");
        return outputs_.get();
    }

    std::size_t count_;
    unsigned first_;
    LineConfig inputs_;
    LineConfig outputs_;
    LineRequest request_;
};

class Inputs final : public GpioInputs {
public:
    Inputs(const std::string& path, const std::vector<unsigned>& offsets, Pull pull)
        : offsets_(offsets),
          request_(request_lines(
              path,
              configure(offsets, GPIOD_LINE_DIRECTION_INPUT, GPIOD_LINE_EDGE_BOTH, pull).get(),
              gpiod::watching, edge_queue)),
          buffer_(check(gpiod_edge_event_buffer_new(edge_queue), gpiod::watching)) {
        gpiod::never_block(gpiod_line_request_get_fd(request_.get()));
    }

    std::vector<int> descriptors() override { return {gpiod_line_request_get_fd(request_.get())}; }

    std::vector<GpioEdge> take() override {
        std::vector<GpioEdge> edges;
        const int count = gpiod::check_edges(
            gpiod_line_request_read_edge_events(request_.get(), buffer_.get(), edge_queue));
        for (int i = 0; i < count; ++i) {
            gpiod_edge_event* event = gpiod_edge_event_buffer_get_event(buffer_.get(), i);
            const auto line = std::ranges::find(offsets_, gpiod_edge_event_get_line_offset(event));
            edges.push_back({static_cast<std::size_t>(line - offsets_.begin()),
                             gpiod_edge_event_get_event_type(event) == GPIOD_EDGE_EVENT_RISING_EDGE,
                             Time(Duration(gpiod_edge_event_get_timestamp_ns(event)))});
        }
        return edges;
    }

    bool is_high(std::size_t line) override {
        const int level = gpiod_line_request_get_value(request_.get(), offsets_.at(line));
        check(level, "read a key's line");
        return level == GPIOD_LINE_VALUE_ACTIVE;
    }

private:
    std::vector<unsigned> offsets_;
    LineRequest request_;
    Handle<gpiod_edge_event_buffer, gpiod_edge_event_buffer_free> buffer_;
};

} // namespace

GpioChipInfo describe_gpio_chip(const std::string& path) {
    const Chip chip = open_chip(path);
    const Handle<gpiod_chip_info, gpiod_chip_info_free> about(
        check(gpiod_chip_get_info(chip.get()), "describe a GPIO chip"));
    GpioChipInfo info{path, gpiod::or_empty(gpiod_chip_info_get_label(about.get())), {}};
    for (unsigned offset = 0; offset < gpiod_chip_info_get_num_lines(about.get()); ++offset) {
        const Handle<gpiod_line_info, gpiod_line_info_free> line(
            check(gpiod_chip_get_line_info(chip.get(), offset), "describe a GPIO line"));
        info.lines.push_back({gpiod::or_empty(gpiod_line_info_get_name(line.get())),
                              gpiod_line_info_is_used(line.get()),
                              gpiod::or_empty(gpiod_line_info_get_consumer(line.get()))});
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
