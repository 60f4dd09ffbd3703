#pragma once

#include "base/clock.h"
#include "hardware/gpio/chip_finder.h"

#include <span>

namespace hd44780 {

/// Buttons and an encoder, each contact between a line and ground.
struct KeyWiring {
    std::vector<std::pair<std::string, LineId>> buttons;
    std::vector<LineId> encoder; ///< Two lines, or none.
    int encoder_changes = 4;
    Duration debounce = 15ms;
    /// The keys on the module's own board, by their bits. Empty if none is polled.
    std::vector<std::string> plate;

    /// Whether a configuration takes this for one of the members above, and not for a button.
    static bool is_name_of_setting(std::string_view name);

    /// The buttons', then the encoder's.
    std::vector<WantedLine> lines() const;
    /// Every key that it can give.
    std::vector<std::string> names() const;
    bool operator==(const KeyWiring&) const = default;
};

/// Inputs on any chips, whose edges come as one stream.
class KeyLines {
public:
    explicit KeyLines(std::span<const FoundLine> places);

    /// One of these is readable when an edge waits.
    std::vector<int> descriptors() const;
    /// Oldest first. `line` is an index into `places`.
    std::vector<GpioEdge> take();
    std::vector<bool> grounded();

private:
    struct Group {
        std::string chip;
        std::vector<unsigned> offsets;
        std::vector<std::size_t> indices;
        std::unique_ptr<GpioInputs> inputs;
    };

    std::vector<Group> groups_;
    std::size_t count_;
};

} // namespace hd44780
