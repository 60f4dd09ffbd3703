#include "gpio/gpio_pins.h"

#include <fmt/core.h>

namespace hd44780 {

std::vector<WantedLine> GpioWiring::lines() const {
    std::vector<WantedLine> all{{"e", e}};
    if (e2)
        all.push_back({"e2", *e2});
    if (rw)
        all.push_back({"rw", *rw});
    all.push_back({"rs", rs});
    for (std::size_t i = 0; i < data.size(); ++i)
        all.push_back({fmt::format("D{}", 8 - data.size() + i), data[i]});
    return all;
}

GpioPins::GpioPins(const GpioChipInfo& chip, const GpioWiring& wiring) {
    std::vector<unsigned> offsets = locate_free_lines(chip, wiring.lines());
    fixed_.pins = {pin::e};
    if (wiring.e2)
        fixed_.pins.push_back(pin::e2);
    if (wiring.rw)
        fixed_.pins.push_back(pin::rw);
    fixed_.pins.push_back(pin::rs);
    for (std::size_t bit = 8 - wiring.data.size(); bit < 8; ++bit)
        (wiring.read ? reversible_ : fixed_).pins.push_back(1U << bit);

    // E and R/W go low first: until then the module may be driving the data lines.
    const auto divide = offsets.begin() + std::ssize(fixed_.pins);
    fixed_.lines = request_gpio_lines(chip.path, {offsets.begin(), divide}, 0);
    if (wiring.read)
        reversible_.lines = request_gpio_lines(chip.path, {divide, offsets.end()}, 0);
}

void GpioPins::set(Levels levels) {
    if (!released_)
        reversible_.set(levels);
    fixed_.set(levels);
}

void GpioPins::release_data() {
    released_ = true;
    reversible_.lines->make_inputs();
}

void GpioPins::drive_data(std::uint8_t levels) {
    reversible_.driven = reversible_.pack(levels);
    reversible_.lines->make_outputs(reversible_.driven);
    released_ = false;
}

std::uint8_t GpioPins::read_data() {
    return static_cast<std::uint8_t>(reversible_.lines->get() << (8 - reversible_.pins.size()));
}

unsigned GpioPins::Group::pack(Levels levels) const {
    unsigned packed = 0;
    for (std::size_t i = 0; i < pins.size(); ++i)
        packed |= ((levels & pins[i]) != 0 ? 1U : 0U) << i;
    return packed;
}

void GpioPins::Group::set(Levels levels) {
    const unsigned packed = pack(levels);
    if (packed == driven)
        return;
    lines->set(packed);
    driven = packed;
}

} // namespace hd44780
