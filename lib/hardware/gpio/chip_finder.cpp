#include "hardware/gpio/chip_finder.h"

#include "base/files.h"
#include "base/strings.h"
#include "base/values.h"

#include <algorithm>
#include <filesystem>

namespace hd44780 {
namespace {

/// libgpiod 1.6 does not follow a symlink.
std::string target_of(const std::string& path) {
    std::error_code error;
    if (!std::filesystem::is_symlink(path, error))
        return path;
    const std::string target = real_path_of(path);
    return target.empty() ? path : target;
}

bool has_name(const GpioChipInfo& chip, unsigned offset, const std::string& lowercase_name) {
    const std::string own = lowercase(chip.lines[offset].name);
    // A BeagleBone adds the function, as in "P9_22 [spi0_sclk]". Older kernels name a Raspberry
    // Pi's header line by its function alone, but its offset is still its number.
    return own == lowercase_name || own.starts_with(lowercase_name + " [") ||
           (chip.is_pi_header() && lowercase_name == fmt::format("gpio{}", offset));
}

FoundLine at_offset(const GpioChipInfo& chip, unsigned offset, const std::string& role) {
    if (offset >= chip.lines.size())
        throw Error(ErrorCode::config, "{}: {} has no line {}; it has {} lines, counted from 0",
                    role, title_of(chip), offset, chip.lines.size());
    return {&chip, offset};
}

} // namespace

std::string title_of(const GpioChipInfo& chip) {
    return fmt::format("{} ({})", printable(chip.path), printable(chip.label));
}

std::set<const GpioChipInfo*> chips_of(std::span<const FoundLine> lines) {
    std::set<const GpioChipInfo*> chips;
    for (const FoundLine& line : lines)
        chips.insert(line.chip);
    return chips;
}

// libgpiod's own lookup gives up at the first chip that it cannot open.
GpioChips GpioChips::scan(const std::string& also) {
    std::set<std::string> paths;
    for (const std::string& path : find_paths("/dev/gpiochip*"))
        paths.insert(target_of(path));
    if (also.starts_with('/') && ::access(also.c_str(), F_OK) == 0)
        paths.insert(target_of(also));
    GpioChips found({});
    for (const std::string& path : paths) {
        try {
            found.chips_.push_back(describe_gpio_chip(path));
        } catch (const Error& error) {
            std::string cause = error.what();
            if (error.code() == ErrorCode::permission)
                cause += "; run as root or as a member of the group that owns it";
            found.obstacle_ = Error(error.code(), "{}", cause);
        }
    }
    return found;
}

const GpioChipInfo* GpioChips::default_chip(const std::string& wanted,
                                            const std::vector<WantedLine>& lines) const {
    if (!wanted.empty())
        return find(wanted);
    const auto home_of_names = [&](bool on_module) -> const GpioChipInfo* {
        std::set<const GpioChipInfo*> homes;
        for (const WantedLine& line : lines) {
            const auto* name = std::get_if<std::string>(&line.id);
            if (name == nullptr || line.on_module != on_module)
                continue;
            for (const FoundLine& found : named(*name))
                homes.insert(found.chip);
        }
        return homes.size() == 1 ? *homes.begin() : nullptr;
    };
    if (const GpioChipInfo* chip = home_of_names(true))
        return chip;
    const auto header = std::ranges::find_if(chips_, &GpioChipInfo::is_pi_header);
    if (header != chips_.end())
        return &*header;
    return home_of_names(false);
}

std::vector<FoundLine> GpioChips::locate(const std::string& wanted,
                                         const std::vector<WantedLine>& lines) const {
    const GpioChipInfo* usual = default_chip(wanted, lines);
    if (usual == nullptr && !wanted.empty())
        throw missing(ErrorCode::device, "there is no GPIO chip " + quote(wanted),
                      "set gpio.chip to one of");
    std::vector<FoundLine> found;
    for (const WantedLine& line : lines) {
        const FoundLine place = locate(line, usual);
        if (const auto twin = std::ranges::find(found, place); twin != found.end())
            throw Error(ErrorCode::config,
                        "line {} is used twice, for {} and for {}; give each its own line",
                        place.offset, lines[twin - found.begin()].role, line.role);
        found.push_back(place);
    }
    return found;
}

std::vector<FoundLine> GpioChips::locate_free(const std::string& wanted,
                                              const std::vector<WantedLine>& lines,
                                              std::size_t first) const {
    std::vector<FoundLine> found = locate(wanted, lines);
    for (std::size_t i = first; i < found.size(); ++i) {
        const auto& [chip, offset] = found[i];
        if (const GpioLineInfo& info = chip->lines[offset]; info.used)
            throw Error(ErrorCode::device,
                        "line {} ({}) of {} is held by {}; stop that program or driver, or use "
                        "another line",
                        offset, lines[i].role, title_of(*chip),
                        info.consumer.empty() ? "the kernel" : quote(info.consumer));
    }
    return found;
}

const GpioChipInfo* GpioChips::find(const std::string& wanted) const {
    const std::string path = target_of(wanted.starts_with('/') ? wanted : "/dev/" + wanted);
    const auto chip = std::ranges::find_if(chips_, [&](const GpioChipInfo& one) {
        return one.label == wanted || one.path == path || one.path == "/dev/gpiochip" + wanted;
    });
    return chip == chips_.end() ? nullptr : &*chip;
}

/// The first of that name on each chip.
std::vector<FoundLine> GpioChips::named(const std::string& name) const {
    const std::string wanted = lowercase(name);
    std::vector<FoundLine> found;
    for (const GpioChipInfo& chip : chips_) {
        unsigned offset = 0;
        while (offset < chip.lines.size() && !has_name(chip, offset, wanted))
            ++offset;
        if (offset < chip.lines.size())
            found.push_back({&chip, offset});
    }
    return found;
}

FoundLine GpioChips::locate(const WantedLine& line, const GpioChipInfo* usual) const {
    if (const auto* offset = std::get_if<unsigned>(&line.id)) {
        if (usual != nullptr)
            return at_offset(*usual, *offset, line.role);
        throw missing(ErrorCode::device,
                      fmt::format("{}: no GPIO chip is a Raspberry Pi header, so it is not known "
                                  "which chip has line {}",
                                  line.role, *offset),
                      fmt::format("write it as \"CHIP:{}\"{}, where CHIP is the label or device of "
                                  "one of",
                                  *offset, line.on_module ? " or set gpio.chip" : ""));
    }
    const auto& name = std::get<std::string>(line.id);
    const std::vector<FoundLine> places = named(name);
    if (const auto own = std::ranges::find(places, usual, &FoundLine::chip); own != places.end())
        return *own;
    if (places.size() > 1)
        throw Error(ErrorCode::config, "{}: both {} and {} have a line named {}; write CHIP:OFFSET",
                    line.role, title_of(*places[0].chip), title_of(*places[1].chip), quote(name));
    if (!places.empty())
        return places.front();

    const std::size_t colon = name.rfind(':');
    const std::string_view number =
        colon == name.npos ? "" : trim(std::string_view(name).substr(colon + 1));
    if (number.empty() || number.size() > 4 || number.find_first_not_of("0123456789") != name.npos)
        throw missing(usual != nullptr ? ErrorCode::not_found : ErrorCode::device,
                      fmt::format("{}: this system has no line named {}", line.role, quote(name)),
                      "gpioinfo lists the names on");
    const std::string wanted(trim(name.substr(0, colon)));
    if (const GpioChipInfo* chip = find(wanted))
        return at_offset(*chip, parse_integer(line.role, number, 0, 9999), line.role);
    throw missing(ErrorCode::device,
                  fmt::format("{}: there is no GPIO chip {}", line.role, quote(wanted)),
                  "use the label or device of one of");
}

/// What is missing may be on a chip that could not be opened. `advice` leads up to a list of chips.
Error GpioChips::missing(ErrorCode code, const std::string& what, const std::string& advice) const {
    if (obstacle_)
        return {obstacle_->code(), "{}, but not every GPIO chip could be checked: {}", what,
                obstacle_->what()};
    if (chips_.empty())
        return {ErrorCode::device, "{}; this system has no /dev/gpiochip device", what};
    std::string present;
    for (const GpioChipInfo& chip : chips_) {
        if (!present.empty())
            present += ", ";
        present += title_of(chip);
    }
    return {code, "{}; {} {}", what, advice, present};
}

} // namespace hd44780
