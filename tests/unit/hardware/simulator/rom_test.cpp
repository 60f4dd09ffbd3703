#include "content/text/rom.h"
#include "hardware/i2c/boards.h"
#include "hardware/simulator/rom.h"
#include "support.h"

namespace hd44780 {
namespace {

/// The codes that the daemon would send for one character, and the chip would show as another.
std::vector<int> misread_codes(std::string_view rom_name, const sim::Chip& chip) {
    const Rom& rom = Rom::named(rom_name);
    std::vector<int> codes;
    for (int code = 0; code < 256; ++code) {
        const char32_t meant = rom.character_at(code);
        const char32_t shown = sim::rom_character(chip, code);
        if (meant != 0 && meant != shown && rom.code_of(shown) != code)
            codes.push_back(code);
    }
    return codes;
}

} // namespace

TEST(SimulatedRom, ShowsWhatEachBoardsDefaultRomMeans) {
    for (const I2cBoard& board : i2c_boards()) {
        const Dialect& dialect =
            board.controller.empty() ? hd44780_dialect : find_dialect(board.controller);
        EXPECT_THAT(misread_codes(board.rom, sim::Chip(sim::family_of(dialect))), ElementsAre())
            << board.name;
    }
}

TEST(SimulatedRom, ShowsWhatEachSelectableFontMeans) {
    for (const Dialect* dialect : dialects()) {
        for (const FontTable& font : dialect->fonts) {
            sim::Chip chip(sim::family_of(*dialect));
            chip.font = font.number;
            EXPECT_THAT(misread_codes(font.rom, chip), ElementsAre()) << font.rom;
        }
    }
}

TEST(SimulatedRom, ShowsThatAnSt7032IsNotAnA00) {
    EXPECT_THAT(misread_codes("A00", sim::Chip(sim::Family::st7032)),
                testing::IsSupersetOf({0xe1, 0xf5, 0xff}));
}

} // namespace hd44780
