// lcdctl setup, for a module on I2C.

#include "base/strings.h"
#include "base/values.h"
#include "hardware/backlight/chip_backlight.h"
#include "hardware/gpio/chip_finder.h"
#include "hardware/i2c/detection.h"
#include "lcdctl/setup/dialogue.h"
#include "lcdctl/setup/steps.h"

#include <algorithm>

namespace hd44780::client {
namespace {

std::string hex(int address) {
    return fmt::format("{:#04x}", address);
}

// A Raspberry Pi has other buses, for HDMI and the camera, even while the header's is off. On other
// boards a bus may carry the power controller. So only one bus is ever looked at.
int choose_bus(const Told& told) {
    const std::vector<std::string> paths = find_paths("/dev/i2c-*");
    const bool is_pi = GpioChips::scan().default_chip("", {}) != nullptr;
    int bus = told.bus.value_or(1);
    if (!told.bus && !is_pi && paths.size() == 1) {
        bus = parse_integer("the bus", paths[0].substr(paths[0].rfind('-') + 1), 0, 1023);
    } else if (!told.bus && !is_pi && paths.size() > 1) {
        const std::string known = alternatives({paths.begin(), paths.end()});
        if (told.yes)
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

int choose_address(int bus, const Told& told) {
    if (told.address) {
        if (!is_there(bus, *told.address))
            throw Error(
                ErrorCode::device,
                "nothing answers at {} on {}; check the power, SDA and SCL, or leave out --address",
                hex(*told.address), i2c_bus_path(bus));
        return *told.address;
    }
    std::vector<int> found = module_addresses();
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
    if (told.yes && told.board != nullptr && std::ranges::count(found, told.board->address) > 0)
        return told.board->address;
    if (told.yes && found.size() > 1)
        throw Error(ErrorCode::invalid, "the module may be at {}; say which with --address", list);
    if (found.size() > 1)
        return found[choose("Other chips have these addresses too, and setup will write to the one "
                            "that you choose. Which is the display?",
                            names, false)];
    if (!told.yes &&
        !confirm(
            "Other chips can have that address too. Is it the display, and may setup write to it?",
            true))
        throw Error(ErrorCode::cancelled, "nothing was changed");
    return found.front();
}

void find_light(Plan& plan, const Told& told) {
    std::vector<std::pair<const LightChip*, int>> found;
    for (const LightChip& chip : light_chips()) {
        for (const int address : chip.addresses) {
            if (is_there(plan.i2c.bus, address))
                found.emplace_back(&chip, address);
        }
    }
    for (const auto& [chip, address] : found) {
        const std::string news =
            fmt::format("Something answers at {}, where such modules have their backlight's {}.",
                        hex(address), chip->name);
        if (told.yes)
            say(news);
        if (told.yes ? found.size() == 1
                     : confirm(news + " Is that it, and not another device of yours?", true)) {
            plan.light_chip = chip->name;
            plan.light_address = address;
            return;
        }
    }
    if (!found.empty())
        say("No backlight is set up. To add one, name its chip under [backlight].");
}

const I2cBoard& choose_board(const Detection& found, const Told& told) {
    if (found.may_assume && (told.yes || found.boards.size() == 1))
        return *found.boards.front();
    std::vector<std::string_view> names;
    std::vector<std::string> choices;
    for (const I2cBoard* board : found.boards) {
        names.push_back(board->name);
        choices.emplace_back(board->description);
    }
    if (told.yes)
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

void identify(Plan& plan, const Told& told) {
    I2cDevice device(plan.i2c.bus, plan.i2c.address);
    Detection found = detect(device, plan.i2c.address);
    if (found.boards.empty())
        throw Error(
            ErrorCode::invalid,
            "what is at {} behaves like no known backpack; if you know better, give --board",
            hex(plan.i2c.address));
    // Of those that cannot be told apart, only an AiP31068 comes with a light's chip.
    if (found.boards.front()->name == "aip31068") {
        find_light(plan, told);
        if (!plan.light_chip.empty())
            found = {{found.boards.front()}, true};
    }
    const I2cBoard& board = choose_board(found, told);
    plan.choose_board(board);
    say(fmt::format("It is {}{}.", found.boards.size() > 1 && told.yes ? "probably " : "",
                    board.description));
    if (!found.may_assume || found.boards.size() > 1 || board.expander == nullptr)
        return;
    plan.i2c.active_low = found.active_low;
    if (!found.light_is_sure && told.yes)
        say("Its light seems to be lit by a low level. If it stays dark, remove active_low from "
            "the file.");
}

} // namespace

void find_on_i2c(Plan& plan, const Told& told) {
    plan.i2c.bus = choose_bus(told);
    plan.i2c.address = choose_address(plan.i2c.bus, told);
    stop_if_interrupted();
    if (told.board == nullptr)
        return identify(plan, told);
    plan.choose_board(*told.board);
    if (told.board->name == "aip31068")
        find_light(plan, told);
}

} // namespace hd44780::client
