#include "config/reader.h"
#include "hardware/gpio/gpio_pins.h"
#include "hardware/i2c/boards.h"
#include "support.h"
#include "transports/transports.h"

namespace hd44780 {
namespace {

constexpr const char* four_bit = "[gpio]\nrs = 25\ne = 24\ndata = [23, 17, 18, 22]\n";

Config config_of(const std::string& content) {
    return parse_config(content, "lcd.toml", transport_kinds());
}

template <typename Wiring>
Wiring wiring_of(const Config& config) {
    return dynamic_cast<const WiredTransport<Wiring>&>(*config.hardware.transport).wiring();
}

} // namespace

TEST(Config, ReadsAWiring) {
    const Config config = config_of("[display]\nsize = \"16x1\"\nsplit = false\nfont = \"5x10\"\n" +
                                    std::string(four_bit) +
                                    "rw = \"GPIO27\"\nread = true\npacing = \"poll\"\n"
                                    "[backlight]\ngpio = 16\nactive_low = true\n"
                                    "[glyphs]\nbox = [31, 17, 17, 17, 17, 17, \"#####\"]\n");
    EXPECT_EQ(config.hardware.controller.geometry,
              (Geometry{.columns = 16, .rows = 1, .tall_font = true}));
    EXPECT_EQ(config.hardware.controller.pacing, Pacing::poll);
    EXPECT_EQ(
        wiring_of<GpioWiring>(config),
        (GpioWiring{
            .rs = 25U, .e = 24U, .rw = "GPIO27", .data = {23U, 17U, 18U, 22U}, .read = true}));
    EXPECT_TRUE(config.hardware.backlight.is_active_low());
    EXPECT_EQ(config.glyphs.at("box"), (Bitmap{31, 17, 17, 17, 17, 17, 31}));
}

TEST(Config, AFileAsPeopleSaveItMeansTheSame) {
    const std::string clean =
        "[display]\nsize = \"16x2\"\ngreeting = \"é\"\n" + std::string(four_bit);
    const auto replaced = [&](std::string_view from, std::string_view to) {
        std::string text = clean;
        for (auto at = text.find(from); at != text.npos; at = text.find(from, at + to.size()))
            text = text.substr(0, at).append(to).append(text, at + from.size());
        return text;
    };
    std::string utf16 = "\xff\xfe";
    for (const char byte : replaced("é", "\xe9"))
        utf16 += {byte, '\0'};
    for (const std::string& form :
         {"\xef\xbb\xbf" + replaced("\n", "\r\n"), replaced("\n", "\r"), utf16,
          replaced("é", "\xe9"), replaced("16x2", "16X2"), replaced("16x2", " 16 x 2"),
          replaced("25", "\"25\""), replaced("25", "0x19"), replaced("25", "25.0"),
          replaced("[gpio]\nrs", "[ GPIO ]\n\tRS"), replaced(" = ", "\u00a0=\u00a0"),
          clean + '\x1a'}) {
        EXPECT_EQ(config_of(form).hardware, config_of(clean).hardware) << form;
        EXPECT_EQ(config_of(form).greeting, "é") << form;
    }
    EXPECT_FAILURE(config_of(replaced("\"16x2\"", "“16x2”")), "its quotes must be straight");
}

TEST(Config, ReadsABackpack) {
    const auto backpack = [](const std::string& keys) {
        return wiring_of<BackpackWiring>(config_of("[i2c]\n" + keys));
    };
    EXPECT_EQ(backpack(""), BackpackWiring{});
    EXPECT_EQ(backpack("address = \"0x3F\"").address, 0x3f);
    EXPECT_EQ(backpack("rs = 6\nrw = 5\ne = 4\nbacklight = 7\ndata = [0, 1, 2, 3]").pins,
              (BackpackPins{6, 5, 4, std::nullopt, 7, {0, 1, 2, 3}}));
    EXPECT_EQ(backpack("e2 = 1\n[display]\nsize = \"40x4\"").pins,
              (BackpackPins{0, std::nullopt, 2, 1}));
    EXPECT_FAILURE(backpack("e = 0"), "lcd.toml:2: i2c.e: P0 is used twice");
    EXPECT_FAILURE(backpack("address = 27"), "write 0x27");
}

TEST(Config, ASwitchMayBeBareInAnyLetterCase) {
    for (const std::string word : {"True", "TRUE", "yes", "On # why = not", "'true'"})
        EXPECT_TRUE(wiring_of<BackpackWiring>(config_of("[i2c]\nread = " + word)).read) << word;
    const Config config = config_of("i2c = {read = False, active_low=Yes}\n[display]\n"
                                    "greeting = \"\"\"\na = True\"\"\"\nsplit = No\ngoodbye = Off");
    EXPECT_EQ(wiring_of<BackpackWiring>(config).active_low, true);
    EXPECT_EQ(config.greeting + config.goodbye, "a = TrueOff");
}

TEST(Config, AnAddressMayBeSpelledAsDatasheetsDo) {
    const auto address = [](const std::string& text) {
        return wiring_of<BackpackWiring>(config_of("[i2c]\naddress = " + text)).address;
    };
    for (const char* text :
         {"\"3F\"", "3f", "0X3F", "\"3Fh\"", "3FH", "\"$3f\"", "63", "\"0b0111111\""})
        EXPECT_EQ(address(text), 0x3f) << text;
    EXPECT_EQ(address("\"27h\""), 0x27);
    EXPECT_FAILURE(address("0x7e"), "0x7e is a datasheet's 8-bit form of an address; write 0x3f");
    EXPECT_FAILURE(address("0x03"), "must be from 0x08 to 0x77, not 0x03");
    EXPECT_FAILURE(address("\"front\""), "must be an I2C address such as 0x27, not \"front\"");
}

TEST(Config, AnOledTakesATimeoutThoughItHasNoBacklight) {
    const std::string timed = std::string(four_bit) + "[backlight]\ntimeout = 30\n";
    EXPECT_EQ(config_of(timed + "[display]\ncontroller = \"ws0010\"").light_timeout, 30s);
    EXPECT_FAILURE(config_of(timed), "nothing switches");
}

TEST(Config, LcdprocIsOffOrOnLoopbackUnlessAnAddressIsNamed) {
    const auto address = [](const std::string& section) {
        const auto found = config_of("[simulator]\n" + section).lcdproc;
        return found ? found->text() + (found->is_loopback() ? "" : " open") : "off";
    };
    EXPECT_EQ(address(""), "off");
    EXPECT_EQ(address("[lcdproc]"), "127.0.0.1:13666");
    EXPECT_EQ(address("[lcdproc]\nlisten = 1234"), "127.0.0.1:1234");
    EXPECT_EQ(address("[lcdproc]\nlisten = \":1234\""), "127.0.0.1:1234");
    EXPECT_EQ(address("[lcdproc]\nlisten = \"localhost\""), "127.0.0.1:13666");
    EXPECT_EQ(address("[lcdproc]\nlisten = \"[0::1]:5\""), "[::1]:5");
    EXPECT_EQ(address("[lcdproc]\nlisten = \"0.0.0.0\""), "0.0.0.0:13666 open");
    EXPECT_EQ(address("[lcdproc]\nlisten = \"::\""), "[::]:13666 open");
    EXPECT_FAILURE(address("[lcdproc]\nlisten = \"nas.local:1\""), "must be a numeric address");
}

TEST(Config, AnErrorGivesFileLineKeyAndCause) {
    const std::string gpio = four_bit;
    const std::vector<std::pair<std::string, std::string>> cases{
        {gpio + "raed = true", "lcd.toml:5: gpio.raed: unknown key; did you mean \"read\"?"},
        {gpio + "[dispaly]", "lcd.toml:5: dispaly: unknown section"},
        {gpio + "rw = 24", "lcd.toml:5: gpio.rw: line 24 is used twice, here and in gpio.e"},
        {gpio + "[backlight]\ngpio = 22", "lcd.toml:6: backlight.gpio: line 22 is used twice"},
        {gpio + "rw = -1", "lcd.toml:5: gpio.rw: the value must be a whole number from 0"},
        {gpio + "read = true", "lcd.toml:1: gpio: the key rw is missing"},
        {gpio + "read = 7", "gpio.read: the value must be true or false"},
        {gpio + "e2 = 26", "gpio.e2: only a module with two controllers"},
        {gpio + "[display]\nsize = \"40x4\"", "the key e2 is missing"},
        {gpio + "[display]\nsize = \"20x5\"", "lcd.toml:6: display.size: the rows of a size"},
        {gpio + "[display]\nfont = \"5x10\"", "display.font: 5x10 needs a module with one row"},
        {gpio + "[display]\nsize = 20x4",
         "lcd.toml:6: \"size = 20x4\" is not TOML: put text in double quotes"},
        {"[display]\nrs = 25", "display.rs: belongs under [gpio]"},
        {gpio + "[simulator]", "only one of"},
        {gpio + "[glyphs]\nx = [1]", "lcd.toml:6: glyphs.x: a glyph must have 7 or 8 rows"},
        {"[gpio]\nrs = 1\ne = 2\ndata = [3]", "lcd.toml:4: gpio.data: must list 4 lines"},
        {"[lcd]", "did you mean \"display\"?"},
        {gpio + "d4 = 23", "did you mean \"data\"?"},
        {gpio + "pin_EN = 23", "did you mean \"e\"?"},
        {gpio + "xy = 23", "unknown key; use chip,"},
        {gpio + "timing = \"fast\"", "must be safe, datasheet or slow"},
        {"[display]\ncols = 16", "did you mean \"size\"?"},
        {"[display]\nsize = \"20x4\n[i2c]",
         "lcd.toml:2: \"size = \"20x4\" is not TOML: a quote is missing"},
        {"[display]\nsize = 20x4\"", "a quote is missing"},
        {"[display]\nrom = 'A02 # mine", "a quote is missing"},
        {"[display\n", "a ] is missing"},
        {"[gpio]\ndata = [1, 2, 3, 4\n\nrs = 5",
         "lcd.toml:2: \"data = [1, 2, 3, 4\" is not TOML: a ] is missing"},
        {"[gpio]\ndata = 1, 2, 3, 4", "put a list in square brackets"},
        {"[gpio]\nrs: 25", "put = between"},
        {"[gpio]\nrs = gpiochip1:4", "put text in double quotes"},
        {"; mine\n[i2c]", "a comment starts with #"},
        {"gpio = 3", "gpio: must be a section"},
        {"", "nothing says how the module is connected"},
    };
    for (const auto& entry : cases)
        EXPECT_FAILURE(config_of(entry.first), entry.second);
}

TEST(Config, AKeyInTheWrongSectionIsToldItsOwn) {
    const std::string gpio = four_bit;
    EXPECT_FAILURE(config_of("size = \"16x2\"\n[i2c]"), "size: belongs under [display]");
    EXPECT_FAILURE(config_of("[i2c]\ngreeting = \"Hi\""), "belongs under [display]");
    EXPECT_FAILURE(config_of("[display]\naddress = 0x27"), "belongs under [i2c]");
    EXPECT_FAILURE(config_of(gpio + "gpio = 16"), "belongs under [backlight]");
    EXPECT_FAILURE(config_of(gpio + "backlight = 16"), "write [backlight]");
    EXPECT_FAILURE(config_of(gpio + "enter = 4"), "belongs under [keys]");
    EXPECT_FAILURE(config_of(gpio + "[glyphs]\nrom = \"A02\""), "belongs under [display]");
    EXPECT_FAILURE(config_of("[i2c]\nchip = \"pcf8574\""), "did you mean \"board\"?");
    EXPECT_FAILURE(config_of("[i2c]\n[lcdproc]\naddress = 1"), "did you mean \"listen\"?");
    const auto doubts = config_of(gpio + "[keys]\ntimeout = 5\ncontrast = 6").doubts();
    ASSERT_EQ(doubts.size(), 1U);
    EXPECT_TRUE(doubts.front().ends_with("belongs under [backlight]")) << doubts.front();
}

TEST(Config, APartOfThePagesFileIsSentThere) {
    for (const std::string part : {"[night]", "[[page]]", "[values.cpu]", "[menus.main]", "[mqtt]",
                                   "[[alert]]", "[player]", "[keys]\nenter = { run = \"true\" }"})
        EXPECT_FAILURE(config_of("[i2c]\n" + part), "move it to /etc/hd44780d/pages/main.toml");
    EXPECT_FAILURE(parse_config("[night]", "/etc/hd44780d/side.toml", transport_kinds()),
                   "/etc/hd44780d/pages/side.toml");
}

} // namespace hd44780
