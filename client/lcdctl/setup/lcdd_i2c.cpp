#include "lcdctl/setup/lcdd_i2c.h"

#include "hardware/i2c/detection.h"
#include "lcdctl/setup/dialogue.h"
#include "lcdctl/setup/i2c_search.h"

#include <algorithm>

namespace hd44780::client {
namespace {

/// What the light's pin reads while it is set high.
enum class LightReading {
    none,
    high,        ///< A FET that is lit by high, or a PNP transistor that is lit by low.
    pulled_down, ///< An NPN transistor, which is lit by high.
};

/// How the board compares with the file.
struct BoardComparison {
    const I2cBoard* other_board = nullptr; ///< If the file's is not the one that is there.
    LightReading light = LightReading::none;
};

LightReading read_light(unsigned levels, const BackpackPins& pins) {
    return (levels & mask_of(pins.backlight)) != 0 ? LightReading::high : LightReading::pulled_down;
}

/// The board shows nothing, as when R/W is not wired, and the file has no masks. LCDd's own map
/// is then the less likely one where the usual backpack is sold.
const I2cBoard* board_by_address(const LcddI2c& file, const Detection& found, int address,
                                 const SetupOptions& options) {
    if (address == file.board->address) {
        say(fmt::format(
            "Setup cannot detect how the board is wired, so it uses LCDd's default pins. If the "
            "display stays blank, run setup again with --board and the right one of {}.",
            list_boards(found.boards)));
        return file.board;
    }
    if (!options.yes)
        return &choose_board(found, options);
    const I2cBoard& usual = i2c_boards().front();
    if (!is_sold_at(address, usual))
        return file.board;
    say(fmt::format(
        "The file has no i2c_line_* keys, and setup cannot detect how the board is wired. At {} it "
        "is probably {}. If the display stays blank, run setup again with --board {}.",
        address_text(address), usual.description, file.board->name));
    return &usual;
}

BoardComparison compare_with_board(const LcddI2c& file, const BackpackWiring& wiring,
                                   const SetupOptions& options) {
    if (harmless_probe(wiring.address) != ProbeTransfer::read)
        return {};
    I2cDevice device(wiring.bus, wiring.address);
    const bool is_own_map = file.pins != file.board->pins;
    if (is_own_map) {
        // Trying the boards' maps would misread this one, so that is only for a file that is wrong.
        const unsigned pins = pins_when_all_high(device);
        const unsigned control = mask_of(file.pins.rs) | mask_of(file.pins.e);
        if ((pins & control) == control)
            return {.light = read_light(pins, file.pins)};
    }

    const Detection found = detect(device, wiring.address);
    if (found.boards.empty()) {
        say(fmt::format("Warning: the chip at {} does not answer like any display board that setup "
                        "knows, so the file is converted as it is.",
                        address_text(wiring.address)));
        return {};
    }
    const I2cBoard* board = file.board;
    if (is_own_map || std::ranges::count(found.boards, board) == 0) {
        if (detect(device, wiring.address).boards != found.boards)
            throw Error(ErrorCode::invalid,
                        "the board at {} gives a different answer each time; stop LCDd and any "
                        "other program that uses it, or give --board",
                        address_text(wiring.address));
        say("The connected board is not the one that the file describes.");
        board = &choose_board(found, options);
        say(fmt::format("Setup uses the settings for the connected board: {}.",
                        board->description));
    } else if (found.boards.size() > 1 && found.may_assume && !file.has_masks) {
        board = board_by_address(file, found, wiring.address, options);
    }
    BoardComparison comparison;
    if (is_own_map || board != file.board)
        comparison.other_board = board;
    if (board->signature == ProbeSignature::no_registers)
        comparison.light = read_light(found.pins, board->pins);
    return comparison;
}

/// Whether a low level lights it: as under LCDd, unless that is known to leave this board dark.
bool is_lit_by_low(LcddLight said, LightReading reading, const I2cBoard& board) {
    if (reading == LightReading::pulled_down) {
        if (said == LcddLight::lit_by_low)
            say("The file says that a low signal turns the backlight on, but this board needs a "
                "high one. Setup uses the high one.");
        return false;
    }
    if (said == LcddLight::lit_by_high || said == LcddLight::lit_by_low)
        return said == LcddLight::lit_by_low;
    if (!board.polarity_varies)
        return board.active_low;
    if (said == LcddLight::left_low && reading == LightReading::high)
        return true;
    return said != LcddLight::left_high && board.active_low;
}

int bus_of(const LcddI2c& file, const SetupOptions& options) {
    if (options.bus || file.has_bus)
        return options.bus.value_or(file.bus);
    const int bus = header_bus().value_or(file.bus);
    say(fmt::format("The file has no Device, so setup uses {}. For another I2C bus, run setup "
                    "again with --bus.",
                    i2c_bus_path(bus)));
    return bus;
}

} // namespace

void check_against_board(const LcddI2c& file, const SetupOptions& options, DraftConfig& draft) {
    BackpackWiring wiring{.bus = bus_of(file, options), .pins = file.pins, .board = file.board};
    if (file.address) {
        wiring.address = *file.address;
    } else if (!options.address) {
        say("The file has no Port that LCDd can read, so setup looks for the display.");
        wiring.address = choose_address(wiring.bus, options);
    }
    apply_options(wiring, options);

    BoardComparison comparison;
    try {
        require_answer(wiring.bus, wiring.address, wiring.board);
        stop_if_interrupted();
        if (options.board == nullptr)
            comparison = compare_with_board(file, wiring, options);
        else if (options.board->has_light_chip)
            find_light(wiring.bus, options, draft.light());
    } catch (const Error& error) {
        // The file may be for another computer, or for a module that is yet to be plugged in.
        if (error.code() != ErrorCode::device && error.code() != ErrorCode::permission)
            throw;
        say(fmt::format("Warning: the file could not be checked against the board: {}.",
                        error.what()));
    }

    if (comparison.other_board != nullptr)
        use_board(wiring, *comparison.other_board);
    if (options.board == nullptr && wiring.board->light.switches) {
        const LcddLight said = comparison.other_board == nullptr ? file.light : LcddLight::unknown;
        wiring.active_low = is_lit_by_low(said, comparison.light, *wiring.board);
        const bool is_stated = said == LcddLight::lit_by_high || said == LcddLight::lit_by_low;
        const bool is_unusual = wiring.active_low != wiring.board->active_low;
        const bool is_unsure = is_stated ? is_unusual : wiring.board->polarity_varies;
        if (options.yes && is_unsure && comparison.light != LightReading::pulled_down)
            say(fmt::format("If the backlight stays dark, set active_low = {} under [i2c] in the "
                            "configuration file.",
                            !*wiring.active_low));
    }
    use_board_defaults(draft.config, *wiring.board);
    draft.wiring = draft_i2c_wiring(wiring);
}

} // namespace hd44780::client
