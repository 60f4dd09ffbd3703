// lcdctl setup, for a module on I2C.

#include "hardware/i2c/detection.h"
#include "lcdctl/setup/dialogue.h"
#include "lcdctl/setup/i2c_search.h"
#include "transports/transports.h"

#include <algorithm>
#include <utility>

namespace hd44780::client {
namespace {

void identify(BackpackWiring& wiring, const SetupOptions& options, BacklightWiring& light) {
    I2cDevice device(wiring.bus, wiring.address);
    Detection found = detect(device, wiring.address);
    if (found.boards.empty())
        throw Error(ErrorCode::invalid,
                    "the chip at {} does not answer like any display board that setup knows; if it "
                    "is the display, name its board with --board",
                    address_text(wiring.address));
    // A light's chip tells the boards that come with one from those that do not.
    const bool has_light = std::ranges::any_of(found.boards, &I2cBoard::has_light_chip) &&
                           find_light(wiring.bus, options, light);
    if (has_light) {
        std::erase_if(found.boards, [](const I2cBoard* board) { return !board->has_light_chip; });
        found.may_assume = true;
    }
    const I2cBoard& board = choose_board(found, options);
    use_board(wiring, board);
    const bool is_a_guess =
        options.yes && (found.boards.size() > 1 || (has_light && light.chip == nullptr));
    say(fmt::format("It is {}{}.", is_a_guess ? "probably " : "", board.description));
    if (is_a_guess)
        say(fmt::format(
            "If the display stays blank, run setup again with --board and the right one of {}.",
            list_boards(found.boards)));
    if (!found.may_assume || found.boards.size() > 1 || !board.light.switches)
        return;
    wiring.active_low = found.active_low;
    if (!found.light_is_sure && options.yes)
        say("Setup is not sure which signal turns the backlight on. If it stays dark, remove the "
            "line with active_low from the configuration file.");
}

void search(BackpackWiring& wiring, const SetupOptions& options, BacklightWiring& light) {
    wiring.bus = choose_bus(options);
    wiring.address = choose_address(wiring.bus, options);
    stop_if_interrupted();
    if (options.board == nullptr)
        identify(wiring, options, light);
    else if (options.board->has_light_chip || options.light)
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
        std::vector<const I2cBoard*> others;
        for (const I2cBoard& board : i2c_boards()) {
            if (&board != wiring_.board && board.signature == wiring_.board->signature)
                others.push_back(&board);
        }
        say("Check the display's wires and solder joints.");
        if (!others.empty())
            say(fmt::format("It may also be another kind of board. To try one, press Ctrl-C, and "
                            "run setup again with --board {}.",
                            list_boards(others)));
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

const I2cBoard& choose_board(const Detection& found, const SetupOptions& options) {
    if (found.may_assume && (options.yes || found.boards.size() == 1))
        return *found.boards.front();
    std::vector<std::string> choices;
    choices.reserve(found.boards.size());
    for (const I2cBoard* board : found.boards)
        choices.emplace_back(board->description);
    if (options.yes)
        throw Error(ErrorCode::invalid,
                    "the board may be {}, but a wrong guess could damage it; name it with --board",
                    list_boards(found.boards));
    if (found.boards.size() > 1)
        return *found.boards[choose(
            "Setup cannot detect which of these boards you have. Which is it?", choices,
            found.may_assume)];
    if (!confirm(fmt::format("A board with the same chip but other wiring could be damaged if you "
                             "answer yes. Is it {}?",
                             choices.front()),
                 false))
        throw Error(ErrorCode::cancelled,
                    "nothing was changed. For a board with other wiring, write its pins under "
                    "[i2c] in the configuration file; see man hd44780d.toml");
    return *found.boards.front();
}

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
