#include "gpio/chip_finder.h"

#include "base/error.h"
#include "base/files.h"
#include "base/strings.h"

#include <algorithm>
#include <filesystem>
#include <optional>

namespace hd44780 {
namespace {

bool is_pi_header(const GpioChipInfo& chip) {
    return chip.label == "pinctrl-bcm2835" || chip.label == "pinctrl-bcm2711" ||
           chip.label == "pinctrl-rp1";
}

std::string title_of(const GpioChipInfo& chip) {
    return fmt::format("{} ({})", printable(chip.path), printable(chip.label));
}

std::optional<unsigned> offset_named(const GpioChipInfo& chip, const std::string& name) {
    const std::string wanted = lowercase(name);
    for (unsigned offset = 0; offset < chip.lines.size(); ++offset) {
        // Older kernels name a header line by its function, but its offset is still its number.
        if (lowercase(chip.lines[offset].name) == wanted ||
            (is_pi_header(chip) && wanted == fmt::format("gpio{}", offset)))
            return offset;
    }
    return std::nullopt;
}

bool has_named_lines(const GpioChipInfo& chip, const std::vector<WantedLine>& lines) {
    return std::ranges::any_of(lines, [&](const WantedLine& line) {
        const auto* name = std::get_if<std::string>(&line.id);
        return name != nullptr && offset_named(chip, *name);
    });
}

unsigned offset_of(const GpioChipInfo& chip, const WantedLine& line) {
    if (const auto* name = std::get_if<std::string>(&line.id)) {
        if (const auto offset = offset_named(chip, *name))
            return *offset;
        throw Error(ErrorCode::config, "{}: {} has no line named {}; gpioinfo lists the names",
                    line.role, title_of(chip), quote(*name));
    }
    const unsigned offset = std::get<unsigned>(line.id);
    if (offset >= chip.lines.size())
        throw Error(ErrorCode::config, "{}: {} has no line {}; it has {} lines, counted from 0",
                    line.role, title_of(chip), offset, chip.lines.size());
    return offset;
}

Error no_such_chip(const std::vector<GpioChipInfo>& chips, const std::string& wanted) {
    std::string present;
    for (const GpioChipInfo& chip : chips)
        present += (present.empty() ? "" : ", ") + title_of(chip);
    const std::string advice = chips.empty() ? "this system has no /dev/gpiochip device"
                                             : "set gpio.chip to one of " + present;
    if (wanted.empty())
        return {ErrorCode::device, "no GPIO chip is a Raspberry Pi header or has these lines; {}",
                advice};
    return {ErrorCode::device, "there is no GPIO chip {}; {}", quote(wanted), advice};
}

GpioChipInfo describe_with_advice(const std::string& path) {
    try {
        return describe_gpio_chip(path);
    } catch (const Error& error) {
        if (error.code() != ErrorCode::permission)
            throw;
        throw Error(error.code(), "{}; run as root or as a member of the group that owns it",
                    error.what());
    }
}

/// libgpiod 1.6 does not follow a symlink.
GpioChipInfo describe_target(const std::string& path) {
    std::error_code ignored;
    const std::string target = std::filesystem::is_symlink(path, ignored)
                                   ? std::filesystem::canonical(path, ignored).string()
                                   : "";
    return describe_with_advice(target.empty() ? path : target);
}

} // namespace

const GpioChipInfo* choose_gpio_chip(const std::vector<GpioChipInfo>& chips,
                                     const std::string& wanted,
                                     const std::vector<WantedLine>& lines) {
    const auto fitness = [&](const GpioChipInfo& chip) {
        if (!wanted.empty())
            return chip.label == wanted || chip.path == "/dev/" + wanted ||
                           chip.path == "/dev/gpiochip" + wanted
                       ? 1
                       : 0;
        return (has_named_lines(chip, lines) ? 2 : 0) + (is_pi_header(chip) ? 1 : 0);
    };
    const auto best = std::ranges::max_element(chips, {}, fitness);
    return best == chips.end() || fitness(*best) == 0 ? nullptr : &*best;
}

GpioChipInfo find_gpio_chip(const std::string& wanted, const std::vector<WantedLine>& lines) {
    std::error_code ignored;
    if (wanted.starts_with('/'))
        return describe_target(wanted);
    // libgpiod's own lookup gives up at the first chip that it cannot open.
    std::vector<GpioChipInfo> chips;
    std::optional<Error> obstacle;
    for (const std::string& path : find_paths("/dev/gpiochip*")) {
        const bool alias = std::filesystem::is_symlink(path, ignored);
        if (alias && path == "/dev/" + wanted)
            return describe_target(path);
        try {
            if (!alias)
                chips.push_back(describe_with_advice(path));
        } catch (const Error& error) {
            obstacle = error;
        }
    }
    if (const GpioChipInfo* chip = choose_gpio_chip(chips, wanted, lines))
        return *chip;
    throw obstacle.value_or(no_such_chip(chips, wanted));
}

std::vector<unsigned> locate_free_lines(const GpioChipInfo& chip,
                                        const std::vector<WantedLine>& lines) {
    std::vector<unsigned> offsets;
    for (const WantedLine& line : lines) {
        const unsigned offset = offset_of(chip, line);
        if (const auto twin = std::ranges::find(offsets, offset); twin != offsets.end())
            throw Error(ErrorCode::config,
                        "line {} is used twice, for {} and for {}; give each its own line", offset,
                        lines[twin - offsets.begin()].role, line.role);
        if (const GpioLineInfo& info = chip.lines[offset]; info.used)
            throw Error(ErrorCode::device,
                        "line {} ({}) of {} is held by {}; free it or use another", offset,
                        line.role, title_of(chip),
                        info.consumer.empty() ? "the kernel" : quote(info.consumer));
        offsets.push_back(offset);
    }
    return offsets;
}

} // namespace hd44780
