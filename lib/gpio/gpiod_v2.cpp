// libgpiod 2.x.

#include "base/files.h"
#include "gpio/gpiod.h"
#include "gpio/gpiod_errors.h"

#include <gpiod.h>

#include <array>

namespace hd44780 {
namespace {

using gpiod::check;
using Chip = Handle<gpiod_chip, gpiod_chip_close>;
using LineConfig = Handle<gpiod_line_config, gpiod_line_config_free>;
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
LineConfig configure(const std::vector<unsigned>& offsets, gpiod_line_direction direction) {
    constexpr const char* what = "configure the GPIO lines";
    const Handle<gpiod_line_settings, gpiod_line_settings_free> settings(
        check(gpiod_line_settings_new(), what));
    check(gpiod_line_settings_set_direction(settings.get(), direction), what);
    if (direction == GPIOD_LINE_DIRECTION_INPUT)
        check(gpiod_line_settings_set_bias(settings.get(), GPIOD_LINE_BIAS_PULL_UP), what);
    LineConfig config(check(gpiod_line_config_new(), what));
    check(gpiod_line_config_add_line_settings(config.get(), offsets.data(), offsets.size(),
                                              settings.get()),
          what);
    return config;
}

class Request final : public GpioLines {
public:
    Request(const std::string& path, const std::vector<unsigned>& offsets, unsigned levels)
        : count_(offsets.size()), first_(offsets.front()),
          inputs_(configure(offsets, GPIOD_LINE_DIRECTION_INPUT)),
          outputs_(configure(offsets, GPIOD_LINE_DIRECTION_OUTPUT)) {
        constexpr const char* what = "request the GPIO lines";
        const Handle<gpiod_request_config, gpiod_request_config_free> config(
            check(gpiod_request_config_new(), what));
        gpiod_request_config_set_consumer(config.get(), gpio_consumer);
        const Chip chip = open_chip(path);
        request_.reset(
            check(gpiod_chip_request_lines(chip.get(), config.get(), outputs_at(levels)), what));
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
    Handle<gpiod_line_request, gpiod_line_request_release> request_;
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

} // namespace hd44780
