// lcdctl setup, for a module on I2C.

#include "base/strings.h"
#include "base/values.h"
#include "hardware/backlight/chip_backlight.h"
#include "hardware/gpio/chip_finder.h"
#include "hardware/i2c/detection.h"
#include "lcdctl/setup/dialogue.h"
#include "lcdctl/setup/steps.h"
#include "transports/transports.h"

#include <algorithm>
#include <utility>

namespace hd44780::client {
namespace {

std::string hex(int address) {
    return fmt::format("{:#04x}", address);
}

// A Raspberry Pi has other buses, for HDMI and the camera, even while the header's is off. On other
// computers a bus may carry the power controller. So only one bus is ever looked at.
int choose_bus(const SetupOptions& options) {
    const std::vector<std::string> paths = find_paths("/dev/i2c-*");
    const bool is_pi = GpioChips::scan().default_chip("", {}) != nullptr;
    int bus = options.bus.value_or(1);
    if (!options.bus && !is_pi && paths.size() == 1) {
        bus = parse_integer("the bus", paths[0].substr(paths[0].rfind('-') + 1), 0, 1023);
    } else if (!options.bus && !is_pi && paths.size() > 1) {
        const std::string known = alternatives({paths.begin(), paths.end()});
        if (options.yes)
            throw Error(ErrorCode::invalid, "the module may be on {}; give its number with --bus",
                        known);
        ask(fmt::format("Is the module on {}? Give the number:", known), "",
            [&](const std::string& answer) { bus = parse_integer("the bus", answer, 0, 1023); });
    }
    if (std::ranges::count(paths, i2c_bus_path(bus)) == 0)
        throw Error(
            ErrorCode::device,
            "I2C is not enabled: there is no {}. On a Raspberry Pi, run sudo raspi-config nonint "
            "do_i2c 0; elsewhere, enable the bus and load the module i2c-dev. Then run setup again",
            i2c_bus_path(bus));
    say(fmt::format("I2C is enabled: {}.", i2c_bus_path(bus)));
    return bus;
}

/// An address that a driver of the kernel holds is no module's.
bool is_there(int bus, int address) {
    try {
        I2cDevice device(bus, address);
        return answers(device, address);
    } catch (const Error& error) {
        if (error.code() != ErrorCode::device)
            throw;
        return false;
    }
}

int choose_address(int bus, const SetupOptions& options) {
    if (options.address) {
        if (!is_there(bus, *options.address))
            throw Error(
                ErrorCode::device,
                "nothing answers at {} on {}; check the power, SDA and SCL, or leave out --address",
                hex(*options.address), i2c_bus_path(bus));
        return *options.address;
    }
    std::vector<int> found = module_addresses();
    if (options.board != nullptr && std::ranges::count(found, options.board->address) == 0)
        found.push_back(options.board->address);
    std::erase_if(found, [&](int address) { return !is_there(bus, address); });
    std::vector<std::string> names(found.size());
    std::ranges::transform(found, names.begin(), hex);
    if (found.empty())
        throw Error(ErrorCode::device,
                    "nothing answers on {} where a display could be (0x20-0x27 and 0x38-0x3f); "
                    "check its power, and that SDA and SCL are not swapped",
                    i2c_bus_path(bus));
    const std::string list = alternatives({names.begin(), names.end()});
    say(fmt::format("Something answers at {}.", list));
    if (options.yes && options.board != nullptr &&
        std::ranges::count(found, options.board->address) > 0)
        return options.board->address;
    if (options.yes && found.size() > 1)
        throw Error(ErrorCode::invalid, "the module may be at {}; say which with --address", list);
    if (found.size() > 1)
        return found[choose("Other chips have these addresses too, and setup will write to the one "
                            "that you choose. Which is the display?",
                            names, false)];
    if (!options.yes &&
        !confirm(
            "Other chips can have that address too. Is it the display, and may setup write to it?",
            true))
        throw Error(ErrorCode::cancelled, "nothing was changed");
    return found.front();
}

/// Looks for a light's chip beside the module, and names it in `light` if it is confirmed.
void find_light(int bus, const SetupOptions& options, BacklightWiring& light) {
    std::vector<std::pair<const LightChip*, int>> found;
    for (const LightChip& chip : light_chips()) {
        for (const int address : chip.addresses) {
            if (is_there(bus, address))
                found.emplace_back(&chip, address);
        }
    }
    for (const auto& [chip, address] : found) {
        const std::string news =
            fmt::format("Something answers at {}, where such modules have their backlight's {}.",
                        hex(address), chip->name);
        bool is_the_light = found.size() == 1;
        if (options.yes)
            say(news);
        else
            is_the_light = confirm(news + " Is that it, and not another device of yours?", true);
        if (is_the_light) {
            light.chip = chip;
            light.address = address;
            return;
        }
    }
    if (!found.empty())
        say("No backlight is set up. To add one, name its chip under [backlight].");
}

const I2cBoard& choose_board(const Detection& found, const SetupOptions& options) {
    if (found.may_assume && (options.yes || found.boards.size() == 1))
        return *found.boards.front();
    std::vector<std::string_view> names;
    std::vector<std::string> choices;
    for (const I2cBoard* board : found.boards) {
        names.push_back(board->name);
        choices.emplace_back(board->description);
    }
    if (options.yes)
        throw Error(ErrorCode::invalid,
                    "it may be {}, but a wrong guess could do harm; give it with --board",
                    alternatives(names));
    if (found.boards.size() > 1)
        return *found.boards[choose("These cannot be told apart safely. Which is it?", choices,
                                    found.may_assume)];
    if (!confirm(
            fmt::format("Is it {}? On a board with that chip and other wiring, this could do harm.",
                        choices.front()),
            false))
        throw Error(ErrorCode::cancelled, "nothing was changed. For other wiring, give the pins "
                                          "under [i2c]; see man hd44780d.toml");
    return *found.boards.front();
}

void identify(BackpackWiring& wiring, const SetupOptions& options, BacklightWiring& light) {
    I2cDevice device(wiring.bus, wiring.address);
    Detection found = detect(device, wiring.address);
    if (found.boards.empty())
        throw Error(
            ErrorCode::invalid,
            "what is at {} behaves like no known backpack; if you know better, give --board",
            hex(wiring.address));
    // A light's chip tells the boards that come with one from those that do not.
    if (std::ranges::any_of(found.boards, &I2cBoard::has_light_chip))
        find_light(wiring.bus, options, light);
    if (light.chip != nullptr) {
        std::erase_if(found.boards, [](const I2cBoard* board) { return !board->has_light_chip; });
        found.may_assume = true;
    }
    const I2cBoard& board = choose_board(found, options);
    use_board(wiring, board);
    const bool is_a_guess = found.boards.size() > 1 && options.yes;
    say(fmt::format("It is {}{}.", is_a_guess ? "probably " : "", board.description));
    if (!found.may_assume || found.boards.size() > 1 || !board.light.switches)
        return;
    wiring.active_low = found.active_low;
    if (!found.light_is_sure && options.yes)
        say("Its light seems to be lit by a low level. If it stays dark, remove active_low from "
            "the file.");
}

void search(BackpackWiring& wiring, const SetupOptions& options, BacklightWiring& light) {
    wiring.bus = choose_bus(options);
    wiring.address = choose_address(wiring.bus, options);
    stop_if_interrupted();
    if (options.board == nullptr)
        identify(wiring, options, light);
    else if (options.board->has_light_chip)
        find_light(wiring.bus, options, light);
}

class I2cDraft final : public DraftWiring {
public:
    explicit I2cDraft(BackpackWiring wiring) : wiring_(wiring) {}

    std::shared_ptr<const Transport> transport(const Geometry& size) const override {
        BackpackWiring wiring = wiring_;
        if (size.controllers() == 2) // No pin is spare, so the second E takes that of R/W.
            wiring.pins.e2 = std::exchange(wiring.pins.rw, std::nullopt);
        wiring.read = wiring.board->read && wiring.pins.rw.has_value();
        if (wiring.active_low == wiring.board->active_low) // The file need not say so.
            wiring.active_low.reset();
        return make_i2c_transport(wiring);
    }

    bool limits_size() const override { return true; }

    void mend_garbage() override {
        say("It may be another board: run setup again with --board. Ctrl-C leaves things as they "
            "were.");
    }

    bool invert_light() override {
        if (!wiring_.board->light.switches)
            return false;
        wiring_.active_low = !wiring_.active_low.value_or(wiring_.board->active_low);
        return true;
    }

private:
    BackpackWiring wiring_;
};

} // namespace

void use_board(BackpackWiring& wiring, const I2cBoard& board) {
    wiring.board = &board;
    wiring.pins = board.pins;
    wiring.active_low.reset();
}

void use_board_defaults(Config& config, const I2cBoard& board) {
    config.contrast = board.contrast;
    if (config.rom == Config{}.rom)
        config.rom = &Rom::named(board.rom);
}

void apply_options(BackpackWiring& wiring, const SetupOptions& options) {
    if (options.board != nullptr)
        use_board(wiring, *options.board);
    wiring.bus = options.bus.value_or(wiring.bus);
    wiring.address = options.address.value_or(wiring.address);
}

std::unique_ptr<DraftWiring> draft_i2c_wiring(BackpackWiring wiring) {
    return std::make_unique<I2cDraft>(wiring);
}

void find_on_i2c(DraftConfig& draft, const SetupOptions& options) {
    BackpackWiring wiring;
    apply_options(wiring, options);
    try {
        search(wiring, options, draft.light());
    } catch (const Error& error) {
        // A script that says it all may be making an image for another computer.
        const bool says_it_all = options.yes && options.board != nullptr && options.address;
        if (!says_it_all || error.code() != ErrorCode::device)
            throw;
        say(fmt::format("Warning: {}.", error.what()));
    }
    use_board_defaults(draft.config, *wiring.board);
    draft.wiring = draft_i2c_wiring(wiring);
}

} // namespace hd44780::client
