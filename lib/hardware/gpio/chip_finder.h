#pragma once

#include "base/error.h"
#include "hardware/gpio/gpiod.h"

#include <optional>
#include <set>
#include <span>
#include <string>
#include <variant>
#include <vector>

namespace hd44780 {

/// A GPIO line as a configuration gives it: an offset on the default chip, or else a name such as
/// "GPIO25", or "CHIP:OFFSET".
using LineId = std::variant<unsigned, std::string>;

struct WantedLine {
    std::string role; ///< For messages: "rs", "D4", "backlight".
    LineId id;
    bool on_module = true; ///< As opposed to beside it, like a backlight.
};

struct FoundLine {
    const GpioChipInfo* chip = nullptr;
    unsigned offset = 0;
    bool operator==(const FoundLine&) const = default;
};

/// "/dev/gpiochip4 (pinctrl-rp1)".
std::string title_of(const GpioChipInfo& chip);

/// The chips that `lines` are on.
std::set<const GpioChipInfo*> chips_of(std::span<const FoundLine> lines);

/// The chips of a system at one moment. What it finds points into it.
class GpioChips {
public:
    /// All that can be opened. `also` is a chip's path or name, which may be outside the usual
    /// ones.
    static GpioChips scan(const std::string& also = "");
    explicit GpioChips(std::vector<GpioChipInfo> chips) : chips_(std::move(chips)) {}

    /// The chip that bare offsets are on: `wanted`, by label, path, device name or number. With
    /// that empty: the one that has the module's named lines, or else the Raspberry Pi header. May
    /// be null.
    const GpioChipInfo* default_chip(const std::string& wanted,
                                     const std::vector<WantedLine>& lines) const;

    /// Where `lines` are, in order. Refuses one that is unknown, ambiguous or given twice.
    std::vector<FoundLine> locate(const std::string& wanted,
                                  const std::vector<WantedLine>& lines) const;
    /// Also refuses one that is held, from the index `first` on.
    std::vector<FoundLine> locate_free(const std::string& wanted,
                                       const std::vector<WantedLine>& lines,
                                       std::size_t first = 0) const;

private:
    const GpioChipInfo* find(const std::string& wanted) const;
    std::vector<FoundLine> named(const std::string& name) const;
    FoundLine locate(const WantedLine& line, const GpioChipInfo* usual) const;
    Error missing(ErrorCode code, const std::string& what, const std::string& advice) const;

    std::vector<GpioChipInfo> chips_;
    std::optional<Error> obstacle_; ///< Why some chip could not be opened.
};

} // namespace hd44780
