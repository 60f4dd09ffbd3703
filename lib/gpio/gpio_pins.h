#pragma once

#include "bus/pins.h"
#include "gpio/chip_finder.h"

#include <optional>

namespace hd44780 {

struct GpioWiring {
    std::string chip; ///< As find_gpio_chip() takes it.
    LineId rs;
    LineId e;
    std::optional<LineId> e2;
    std::optional<LineId> rw;
    std::vector<LineId> data; ///< D4-D7, or D0-D7.
    bool read = false;

    /// The control lines, then the data lines.
    std::vector<WantedLine> lines() const;
    bool operator==(const GpioWiring&) const = default;
};

/// Pins on a GPIO chip. Without reads all lines form one request, so an edge is one call. With
/// reads the data lines need a request of their own, since a request has one direction.
class GpioPins final : public Pins {
public:
    GpioPins(const GpioChipInfo& chip, const GpioWiring& wiring);

    void set(Levels levels) override;
    void release_data() override;
    void drive_data(std::uint8_t levels) override;
    std::uint8_t read_data() override;

private:
    struct Group {
        std::vector<Levels> pins; ///< The pin behind each line of the request.
        std::unique_ptr<GpioLines> lines;
        unsigned driven = 0;

        unsigned pack(Levels levels) const;
        void set(Levels levels);
    };

    Group fixed_;
    Group reversible_; ///< Empty without reads.
    bool released_ = false;
};

} // namespace hd44780
