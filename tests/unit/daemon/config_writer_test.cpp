#include "config/reader.h"
#include "config/writer.h"
#include "hardware/gpio/gpio_pins.h"
#include "hardware/i2c/boards.h"
#include "support.h"
#include "transports/transports.h"

namespace hd44780 {
namespace {

void expect_round_trip(const Config& config) {
    const std::string content = format_config(config);
    SCOPED_TRACE(content);
    const Config back = parse_config(content, "written.toml", transport_kinds());
    EXPECT_EQ(back.hardware, config.hardware);
    EXPECT_EQ(back.rom, config.rom);
    EXPECT_EQ(back.language, config.language);
    EXPECT_EQ(back.greeting, config.greeting);
    EXPECT_EQ(back.goodbye, config.goodbye);
    EXPECT_EQ(back.glyphs, config.glyphs);
    EXPECT_EQ(back.colour, config.colour);
    EXPECT_EQ(back.contrast, config.contrast);
    EXPECT_EQ(back.light_timeout, config.light_timeout);
    EXPECT_EQ(back.lcdproc_keys, config.lcdproc_keys);
}

} // namespace

TEST(ConfigWriter, EveryShippedAndReleasedFileReadsBackEqual) {
    for (const char* pattern :
         {SOURCE_DIR "/config/examples/*.toml", SOURCE_DIR "/tests/released/*/config/*.toml"}) {
        const std::vector<std::string> paths = find_paths(pattern);
        EXPECT_GT(paths.size(), 10U) << pattern;
        for (const std::string& path : paths)
            expect_round_trip(load_config(path, transport_kinds()));
    }
}

TEST(ConfigWriter, RareKeysReadBackEqual) {
    for (const char* content : {
             "[simulator]\n[display]\nlanguage = 'ja'",
             "[simulator]\nbits = 8\nread = true\npacing = 'poll'\noscillator_khz = 200",
             "[simulator]\n[display]\nsize = '20x1'\nsplit = true\ncheck_seconds = 0.25",
             "[simulator]\n[backlight]\nled = 'lcd:white'\n[glyphs]\n'é' = [1, 2, 3, 4, 5, 6, 7]",
             "[simulator]\n[backlight]\ndevice = 'lcd'\nactive_low = false\n[lcdproc]",
             "[simulator]\n[backlight]\npwm = 1\nfrequency_hz = 1000000",
             "[i2c]\ne2 = 1\n[display]\nsize = '40x4'",
             "[i2c]\ne2 = 3\nread = true\n[display]\nsize = '40x4'",
             "[i2c]\nboard = 'mcp23008'\ne2 = 0\n[display]\nsize = '40x4'",
             "[i2c]\n[backlight]\ntimeout = '1min'\n[keys]\npower = { gpio = 26, active = 'high' "
             "}\n"
             "encoder = [5, 6]\nvolume = { encoder = [12, 'GPIO13'], encoder_changes = 2 "
             "}\n[input]\n"
             "devices = ['a, b', '/dev/input/event3']\n"
             "keys = { KEY_OK = 'enter', 148 = 'é', REL_X = 'encoder', ABS_Y = 'tone' }",
             "[i2c]\nboard = 'adafruit-plate'\nread = false\n[keys]\nplate = false\n'a.b' = 4",
         })
        expect_round_trip(parse_config(content, "lcd.toml", transport_kinds()));
}

TEST(ConfigWriter, EveryBoardsRowMakesAFileThatReadsBackEqual) {
    for (const I2cBoard& board : i2c_boards()) {
        Config config{.rom = &Rom::named(board.rom), .contrast = board.contrast};
        config.hardware.transport = make_i2c_transport(
            {.address = board.address, .pins = board.pins, .read = board.read, .board = &board});
        config.hardware.keys.plate = board.keys;
        if (!board.controller.empty())
            config.hardware.controller.dialect = &find_dialect(board.controller);
        expect_round_trip(config);
    }
}

TEST(ConfigWriter, TextIsQuotedWhateverItHolds) {
    Config config{.greeting = "\"a\" \\ # é\n\t\x01", .goodbye = "'''"};
    config.hardware.transport =
        make_gpio_transport({.rs = "GPIO25", .e = "chip \"1\":4", .data = {1U, 2U, 3U, 4U}});
    expect_round_trip(config);
}

TEST(HardwareConfig, DiffersWithTheKindOfTransportAndWithItsWiring) {
    const auto hardware = [](std::string_view content) {
        return parse_config(content, "lcd.toml", transport_kinds()).hardware;
    };
    EXPECT_EQ(hardware("[i2c]"), hardware("[i2c]\nbus = 1"));
    EXPECT_NE(hardware("[i2c]"), hardware("[i2c]\nbus = 2"));
    EXPECT_NE(hardware("[i2c]"), hardware("[simulator]"));
}

} // namespace hd44780
