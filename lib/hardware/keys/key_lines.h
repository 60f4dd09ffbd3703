#pragma once

#include "base/clock.h"
#include "hardware/gpio/chip_finder.h"

#include <span>

namespace hd44780 {

struct ButtonWiring {
    std::string name;
    LineId line;
    Pull pull = Pull::up; ///< Up for a button to ground, and down for one to 3.3 V.
    bool operator==(const ButtonWiring&) const = default;
};

/// A rotary encoder, with each contact between a line and ground.
struct KnobWiring {
    std::string name; ///< Empty for the main one.
    LineId leading;   ///< It closes first in a clockwise turn.
    LineId following;
    std::optional<int> changes; ///< Nothing stands for KeyWiring::encoder_changes.
    bool operator==(const KnobWiring&) const = default;
};

struct KeyWiring {
    std::vector<ButtonWiring> buttons;
    std::vector<KnobWiring> knobs;
    int encoder_changes = 4;
    Duration debounce = 15ms;
    /// The keys on the module's own board, by their bits. Empty if none is polled.
    std::vector<std::string> plate;

    /// Whether a configuration takes this for one of the members above, and not for a button.
    static bool is_name_of_setting(std::string_view name);

    /// The buttons', then two for each knob.
    std::vector<WantedLine> lines() const;
    /// Every key that it can give.
    std::vector<std::string> names() const;
    bool operator==(const KeyWiring&) const = default;
};

struct ContactEdge {
    std::size_t line = 0; ///< An index into the places of its KeyLines.
    bool closed = false;
    Time at;
};

/// Contacts on any chips, whose edges come as one stream.
class KeyLines {
public:
    /// `pulls` are those of the first places. The others are pulled up.
    explicit KeyLines(std::span<const FoundLine> places, const std::vector<Pull>& pulls = {});

    /// One of these is readable when an edge waits.
    std::vector<int> descriptors() const;
    /// Oldest first.
    std::vector<ContactEdge> take();
    std::vector<bool> closed();

private:
    struct Group {
        std::string chip;
        Pull pull = Pull::up;
        std::vector<unsigned> offsets;
        std::vector<std::size_t> indices;
        std::unique_ptr<GpioInputs> inputs;

        bool is_closed(bool high) const { return high == (pull == Pull::down); }
    };

    std::vector<Group> groups_;
    std::size_t count_;
};

} // namespace hd44780
