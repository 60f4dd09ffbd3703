#pragma once

#include "hardware/bus/pins.h"
#include "hardware/bus/timing.h"
#include "hardware/gpio/chip_finder.h"

#include <optional>
#include <span>

namespace hd44780 {

struct GpioWiring {
    std::string chip; ///< As GpioChips::default_chip() takes it.
    LineId rs;
    LineId e;
    std::optional<LineId> e2;
    std::optional<LineId> rw;
    std::vector<LineId> data; ///< D4-D7, or D0-D7.
    bool read = false;
    BusTiming timing = timing::safe;

    /// The control lines, then the data lines.
    std::vector<WantedLine> lines() const;
    bool operator==(const GpioWiring&) const = default;
};

/// Pins on GPIO chips. Without reads each chip's lines form one request, so an edge is one call a
/// chip. With reads the data lines need requests of their own, since a request has one direction.
class GpioPins final : public Pins {
public:
    /// `places` starts with those of wiring.lines().
    GpioPins(const GpioWiring& wiring, std::span<const FoundLine> places);

    void set(Levels levels) override;
    void release_data() override;
    void drive_data(std::uint8_t levels) override;
    std::uint8_t read_data() override;
    void drain() override;

private:
    struct Group {
        std::string chip;
        bool reversible = false;
        bool queues = false;
        std::vector<unsigned> offsets;
        std::vector<Levels> pins; ///< The pin behind each line of the request.
        std::unique_ptr<GpioLines> lines;
        Levels mask = 0; ///< All of `pins`.

        unsigned pack(Levels levels) const;
    };

    void set_group(const Group& group, Levels levels);
    GpioLines& changing(const Group& group);

    std::vector<Group> groups_;
    Levels driven_ = 0;
    bool released_ = false;
    GpioLines* undrained_ = nullptr;
};

} // namespace hd44780
