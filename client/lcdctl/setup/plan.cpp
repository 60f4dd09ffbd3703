#include "lcdctl/setup/plan.h"

#include "base/utf8.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

namespace hd44780::client {
namespace {

/// JSON's strings are TOML's too.
std::string string_of(const std::string& text) {
    std::u32string characters = decode_utf8(text);
    std::erase(characters, U'\x7f');
    return nlohmann::json(encode_utf8(characters)).dump();
}

std::string line_of(const std::string& line) {
    const bool is_number =
        line.find_first_not_of("0123456789") == line.npos && (line.size() == 1 || line[0] != '0');
    return is_number ? line : string_of(line);
}

class Writer {
public:
    void section(std::string_view name) { text_ += fmt::format("\n[{}]\n", name); }

    void key(std::string_view name, const std::string& value, std::string_view comment = "") {
        const std::string setting = fmt::format("{} = {}", name, value);
        text_ += comment.empty() ? setting + '\n' : fmt::format("{:<28} # {}\n", setting, comment);
    }

    /// Left out if it is empty.
    void optional(std::string_view name, const std::string& value,
                  std::string (*spell)(const std::string&), std::string_view comment = "") {
        if (!value.empty())
            key(name, spell(value), comment);
    }

    template <typename Items, typename Spell>
    void list(std::string_view name, const Items& items, const Spell& spell,
              std::string_view comment) {
        std::string values;
        for (const auto& item : items)
            values += (values.empty() ? "" : ", ") + spell(item);
        key(name, '[' + values + ']', comment);
    }

    const std::string& text() const { return text_; }

private:
    std::string text_ = "# Written by lcdctl setup. \"man hd44780d.toml\" has every key.\n";
};

void write_gpio(Writer& file, const Plan& plan, const Plan::Gpio& gpio) {
    file.section("gpio");
    file.optional("chip", gpio.chip, string_of);
    file.key("rs", line_of(gpio.rs), "on a Raspberry Pi, BCM numbers");
    file.key("e", line_of(gpio.e));
    if (plan.size.controllers() == 2)
        file.optional("e2", gpio.e2, line_of);
    file.optional("rw", gpio.rw, line_of, "held low");
    file.list("data", gpio.data, line_of, gpio.data.size() == 4 ? "D4 to D7" : "D0 to D7");
    if (gpio.slow)
        file.key("timing", "\"slow\"", "for long wires");
    if (gpio.backlight.empty())
        return;
    file.section("backlight");
    file.key("gpio", line_of(gpio.backlight));
    if (plan.gpio_light_active_low)
        file.key("active_low", "true");
}

void write_i2c(Writer& file, const Plan& plan) {
    const BackpackWiring& i2c = plan.i2c;
    const auto number = [](int pin) { return std::to_string(pin); };
    file.section("i2c");
    file.key("board", string_of(std::string(i2c.board->name)), i2c.board->description);
    file.key("bus", number(i2c.bus));
    file.key("address", fmt::format("{:#04x}", i2c.address));
    const bool has_second_enable = plan.size.controllers() == 2 && i2c.pins.rw;
    if (i2c.pins != i2c.board->pins) {
        file.key("rs", number(i2c.pins.rs), "the expander's pins");
        file.key("e", number(i2c.pins.e));
        if (i2c.pins.rw && !has_second_enable)
            file.key("rw", number(*i2c.pins.rw));
        if (i2c.pins.backlight)
            file.key("backlight", number(*i2c.pins.backlight));
        file.list("data", i2c.pins.data, number, "D4 to D7");
    }
    if (has_second_enable)
        file.key("e2", number(i2c.pins.rw.value_or(0)), "in the place of R/W");
    if (i2c.active_low && *i2c.active_low != i2c.board->active_low)
        file.key("active_low", *i2c.active_low ? "true" : "false",
                 "turn this round if the light is off when it should be on");
    if (plan.light_chip.empty())
        return;
    file.section("backlight");
    file.key("chip", string_of(plan.light_chip));
    file.key("address", fmt::format("{:#04x}", plan.light_address));
}

} // namespace

void Plan::choose_board(const I2cBoard& board) {
    i2c.board = &board;
    i2c.pins = board.pins;
    i2c.active_low.reset();
    contrast = board.name == "st7032" ? std::optional(60) : std::nullopt;
}

std::string Plan::toml() const {
    Writer file;
    file.section("display");
    file.key("size", fmt::format("\"{}x{}\"", size.columns, size.rows), "columns by rows");
    if (size.columns == 16 && size.rows == 1 && !size.split)
        file.key("split", "false");
    file.key("rom", string_of(rom), "lcdctl test-pattern tells which");
    if (oled)
        file.key("controller", "\"ws0010\"", "an OLED");
    if (contrast)
        file.key("contrast", std::to_string(*contrast), "percent");
    if (contrast && !booster)
        file.key("booster", "false", "for a supply of 5 V");
    file.optional("greeting", greeting, string_of);
    file.optional("goodbye", goodbye, string_of);
    if (gpio)
        write_gpio(file, *this, *gpio);
    else
        write_i2c(file, *this);
    if (!lcdproc_listen.empty()) {
        file.section("lcdproc");
        file.key("listen", string_of(lcdproc_listen),
                 "whoever can reach this may write to the display");
        file.optional("encoding", lcdproc_encoding, string_of);
    }
    return file.text();
}

} // namespace hd44780::client
