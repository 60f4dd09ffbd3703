#include "lcdctl/setup/from_lcdd.h"

#include "base/error.h"
#include "base/stream_decoder.h"
#include "base/strings.h"
#include "base/values.h"
#include "lcdctl/setup/lcdd_file.h"

#include <algorithm>
#include <bit>

namespace hd44780::client {
namespace {

struct LcddSetting {
    std::string_view section; ///< Empty for the driver's.
    std::string_view key;
    std::string_view value;
};

/// These ask for what hd44780d does anyway.
constexpr auto settings_that_hold = std::to_array<LcddSetting>({
    {"server", "PrevScreenKey", "Left"},
    {"server", "NextScreenKey", "Right"},
    {"server", "Backlight", "open"},
    {"menu", "MenuKey", "Escape"},
    {"menu", "EnterKey", "Enter"},
    {"menu", "UpKey", "Up"},
    {"menu", "DownKey", "Down"},
    {"menu", "LeftKey", "Left"},
    {"menu", "RightKey", "Right"},
    {"", "DelayMult", "1"},
    {"", "KeepAliveDisplay", "0"},
    {"", "RefreshDisplay", "0"},
});

/// The plate's keys, in the order of LCDd's KeyDirect_1 to KeyDirect_5.
constexpr std::array<std::string_view, 5> direct_keys{"enter", "up", "down", "left", "right"};

/// The boards that LCDd drives with this ConnectionType.
std::vector<const I2cBoard*> boards_of_type(std::string_view type) {
    std::vector<const I2cBoard*> boards;
    for (const I2cBoard& board : i2c_boards()) {
        if (!type.empty() && board.lcdd_type == type)
            boards.push_back(&board);
    }
    return boards;
}

Error unknown_connection(std::string_view type) {
    std::string known;
    for (const I2cBoard& board : i2c_boards()) {
        if (!board.lcdd_type.empty() && boards_of_type(board.lcdd_type).front() == &board)
            known += fmt::format("{}, ", board.lcdd_type);
    }
    return {ErrorCode::invalid,
            "its ConnectionType is {}, and only {}raspberrypi, gpio and gpiod can be converted",
            quote(type), known};
}

/// Null if no controller has that name in LCDd.
const Dialect* dialect_of_model(std::string_view model) {
    for (const Dialect* dialect : dialects()) {
        if (std::ranges::count(words_of(dialect->lcdd_models), model) > 0)
            return dialect;
    }
    return nullptr;
}

class Converter {
public:
    Converter(LcddFile file, DraftConfig& draft) : file_(std::move(file)), draft_(draft) {}

    LcddConversion run() {
        if (!file_.has_settings_in("server") && !file_.has_settings_in("hd44780"))
            throw Error(ErrorCode::invalid,
                        "it has no [server] or [hd44780] settings, so it is not an LCDd.conf");
        find_driver();
        const std::vector<std::string> sections{"server", "menu", driver_};
        const std::vector<std::string> faults = file_.faults(sections);
        result_.notes.insert(result_.notes.begin(), faults.begin(), faults.end());
        try {
            read_server();
            read_module();
        } catch (const Error& error) {
            if (faults.empty())
                throw;
            // The line that was skipped may be the cause.
            throw Error(error.code(), "{}; and {}", error.what(), faults.front());
        }
        drop_what_holds();
        for (std::string& setting : file_.untaken(sections))
            note(std::move(setting));
        return std::move(result_);
    }

private:
    void note(std::string sentence) { result_.notes.push_back(std::move(sentence)); }

    // These three read the driver's section.

    std::string text(std::string_view key, std::string_view otherwise) {
        return file_.take(driver_, key).value_or(std::string(otherwise));
    }

    std::optional<int> integer(std::string_view key, int least, int most) {
        const std::optional<long> number = file_.take_integer(driver_, key);
        if (!number)
            return std::nullopt;
        if (*number < least || *number > most)
            throw Error(ErrorCode::invalid, "{} must be from {} to {}, not {}", key, least, most,
                        quote(text(key, "")));
        return static_cast<int>(*number);
    }

    bool is_on(std::string_view key) { return file_.take_switch(driver_, key).value_or(false); }

    /// Later versions of LCDd have words for kinds of light too.
    bool has_backlight() {
        const bool is_external =
            lowercase(file_.peek(driver_, "Backlight").value_or("")) == "external";
        file_.take_if_equal(driver_, "Backlight", "external");
        file_.take_if_equal(driver_, "Backlight", "none");
        return is_external || is_on("Backlight");
    }

    /// A driver may have any name, if File in its section says which it is.
    void find_driver() {
        const std::vector<std::string> drivers = file_.take_all("server", "Driver");
        std::optional<std::string> ours;
        for (const std::string& driver : drivers) {
            const std::string name = lowercase(driver);
            const bool is_hd44780 =
                name == "hd44780" || file_.peek(name, "File").value_or("").ends_with("hd44780.so");
            if (is_hd44780 && !ours)
                ours = name;
            else if (name != ours)
                note("[server] Driver=" + driver);
        }
        if (!ours && !drivers.empty())
            throw Error(ErrorCode::invalid, "its Driver is {}, and only hd44780 can be converted",
                        quote(drivers.front()));
        driver_ = ours.value_or("hd44780");
        file_.take(driver_, "File");
    }

    std::string rows_of(std::string_view key) {
        std::string rows;
        for (const std::string& row : file_.take_all("server", key))
            rows += row + '\n';
        rows.erase(rows.find_last_not_of('\n') + 1);
        return rows;
    }

    void read_server() {
        LcdprocKeys& keys = draft_.config.lcdproc_keys;
        std::string host = file_.take("server", "Bind").value_or("127.0.0.1");
        if (host.find(':') != host.npos)
            host = '[' + host + ']';
        keys.listen =
            fmt::format("{}:{}", host, file_.take_integer("server", "Port").value_or(13666));
        // LCDd takes 0 for its default, and anything else under 2 s for 2 s.
        const double seconds = file_.take_number("server", "WaitTime").value_or(0);
        constexpr double longest_wait = 365 * 24 * 3600;
        if (seconds > 0)
            keys.screen_duration = std::chrono::round<std::chrono::milliseconds>(
                std::chrono::duration<double>(std::clamp(seconds, 2.0, longest_wait)));
        draft_.config.greeting = rows_of("Hello");
        draft_.config.goodbye = rows_of("GoodBye");
        // These concern LCDd's own process.
        for (const char* key :
             {"DriverPath", "User", "Foreground", "ReportLevel", "ReportToSyslog"})
            file_.take_all("server", key);
    }

    void read_module() {
        result_.has_size = file_.peek(driver_, "Size").has_value();
        draft_.size() = Geometry::parse(text("Size", "20x4"));
        if (draft_.size().controllers() == 2)
            file_.take_if_equal(driver_, "vspan", "2,2");
        const std::string type = lowercase(text("ConnectionType", "4bit"));
        if (!boards_of_type(type).empty())
            read_i2c(type);
        else if (type == "raspberrypi" || type == "gpio" || type == "gpiod")
            read_gpio(type);
        else
            throw unknown_connection(type);
        read_model();
        read_characters();
    }

    void drop_what_holds() {
        for (const LcddSetting& setting : settings_that_hold)
            file_.take_if_equal(setting.section.empty() ? driver_ : setting.section, setting.key,
                                setting.value);
        // The daemon has no such things, and its own timing needs no extra delay.
        for (const char* key : {"Keypad", "OutputPort", "ExtendedMode"}) {
            for (const char* off : {"no", "false", "off"})
                file_.take_if_equal(driver_, key, off);
        }
        file_.take_switch(driver_, "DelayBus");
    }

    void read_i2c(const std::string& type) {
        const bool has_masks = type == "i2c"; // LCDd's only type whose pins have keys.
        const std::vector<const I2cBoard*> boards = boards_of_type(type);
        LcddI2c i2c{
            .board = boards.front(), .pins = boards.front()->pins, .bus = has_masks ? 0 : 1};
        if (const std::optional<std::string> device = file_.take(driver_, "Device")) {
            if (!device->starts_with("/dev/i2c"))
                throw Error(ErrorCode::invalid,
                            "its Device is {}, which is not an I2C bus such as /dev/i2c-1",
                            quote(*device));
            i2c.bus = parse_integer("the bus in Device",
                                    device->substr(device->find_last_of("-/") + 1), 0, 1023);
            i2c.has_bus = true;
        }
        i2c.address = integer("Port", 0x08, 0xff);
        if (i2c.address > 0x7f)
            throw Error(ErrorCode::invalid,
                        "a Port above 0x7f means a PCA9554, which hd44780d cannot drive");
        if (has_masks)
            read_masks(i2c);
        else
            has_backlight(); // The light is on either way.
        const auto same = std::ranges::find(boards, i2c.pins, &I2cBoard::pins);
        if (same != boards.end())
            i2c.board = *same;
        if (!i2c.board->keys.empty())
            read_direct_keys();
        result_.i2c = i2c;
    }

    void read_direct_keys() {
        file_.take_switch(driver_, "Keypad");
        for (std::size_t i = 0; i < direct_keys.size(); ++i) {
            const std::string key = fmt::format("KeyDirect_{}", i + 1);
            const std::string name = text(key, direct_keys[i]);
            if (lowercase(name) != direct_keys[i])
                note(fmt::format("[{}] {}={}: that key works, but its name is {}", driver_, key,
                                 name, direct_keys[i]));
        }
    }

    /// Nothing for a mask of 0.
    std::optional<int> pin_of(std::string_view signal, int usual, LcddI2c& i2c) {
        const std::string key = fmt::format("i2c_line_{}", signal);
        const std::optional<int> given = integer(key, 0, 255);
        if (!given)
            return usual;
        i2c.has_masks = true;
        const auto mask = static_cast<unsigned>(*given);
        if (mask == 0 && (signal == "RW" || signal == "BL"))
            return std::nullopt;
        if (!std::has_single_bit(mask))
            throw Error(ErrorCode::invalid, "{} must have one bit set, not {:#04x}", key, mask);
        return std::countr_zero(mask);
    }

    void read_masks(LcddI2c& i2c) {
        // With no keys, LCDd's map is not the common backpack's.
        const auto needed_pin = [&](std::string_view signal, int usual) {
            return pin_of(signal, usual, i2c).value_or(usual);
        };
        BackpackPins& pins = i2c.pins;
        pins.rs = needed_pin("RS", 4);
        pins.rw = pin_of("RW", 5, i2c);
        pins.e = needed_pin("EN", 6);
        pins.backlight = pin_of("BL", 7, i2c);
        pins.data = {needed_pin("D4", 0), needed_pin("D5", 1), needed_pin("D6", 2),
                     needed_pin("D7", 3)};

        // LCDd starts with the mask's pin high, and only Backlight=yes makes it switch that.
        const bool is_inverted = is_on("BacklightInvert");
        if (!has_backlight())
            i2c.light = LcddLight::left_high;
        else
            i2c.light = is_inverted ? LcddLight::lit_by_high : LcddLight::lit_by_low;

        unsigned used = mask_of(pins.rs) | mask_of(pins.e) | mask_of(pins.rw);
        for (const int pin : pins.data)
            used |= mask_of(pin);
        if (pins.backlight && (used & mask_of(pins.backlight)) == 0)
            return;
        // A widely copied file has 0x80 for the light's 0x08, which is also D7. Then the light is
        // on the pin that is left over. LCDd cannot even initialise a module with such a file, so
        // that says nothing of the light. With a mask of 0 it works, and leaves the pin low.
        i2c.light = pins.backlight ? LcddLight::unknown : LcddLight::left_low;
        // R/W is not the light, if only a mask of 0 has left its pin over.
        for (const I2cBoard* board : boards_of_type("i2c")) {
            if (board->pins.rs == pins.rs && board->pins.e == pins.e &&
                board->pins.data == pins.data)
                used |= mask_of(board->pins.rw);
        }
        pins.backlight = std::countr_one(used);
        note(fmt::format(
            "i2c_line_BL is 0 or the same as another pin, so setup uses P{} for the backlight",
            *pins.backlight));
    }

    std::optional<LineId> optional_line(std::string_view signal, std::optional<int> usual) {
        std::optional<int> number = integer(fmt::format("pin_{}", signal), 0, 65535);
        if (!number)
            number = usual;
        if (!number)
            return std::nullopt;
        return static_cast<unsigned>(*number);
    }

    void read_gpio(const std::string& type) {
        // Only for this type does LCDd have pins of its own. A guess could drive somebody else's.
        const bool has_usual_pins = type == "raspberrypi";
        const auto usual_pin = [&](int pin) {
            return has_usual_pins ? std::optional(pin) : std::nullopt;
        };
        const auto line = [&](std::string_view signal, int usual) {
            const std::optional<LineId> id = optional_line(signal, usual_pin(usual));
            if (!id)
                throw Error(ErrorCode::invalid, "ConnectionType={} needs a number for pin_{}", type,
                            signal);
            return *id;
        };
        GpioWiring wiring;
        wiring.rs = line("RS", 7);
        wiring.e = line("EN", 8);
        wiring.data = {line("D4", 25), line("D5", 24), line("D6", 23), line("D7", 18)};
        if (draft_.size().controllers() == 2)
            wiring.e2 = line("EN2", 22);
        wiring.rw = optional_line("RW", std::nullopt);
        if (has_backlight())
            draft_.light().gpio = optional_line("BL", usual_pin(17));
        wiring.chip = text("gpiochip", "");
        if (integer("DelayMult", 0, 1000) > 1)
            wiring.timing = timing::slow;
        if (type == "gpio")
            note("ConnectionType=gpio uses sysfs numbers. Setup uses them as GPIO (BCM) numbers. "
                 "If this is not a Raspberry Pi, change each in the new file to its chip and "
                 "number, such as \"gpiochip0:17\"");
        draft_.wiring = draft_gpio_wiring(std::move(wiring));
    }

    void read_model() {
        const std::string model = lowercase(text("Model", "default"));
        const Dialect* dialect = dialect_of_model(model);
        if (dialect == nullptr) {
            note(fmt::format("[{}] Model={}", driver_, model));
            return;
        }
        draft_.dialect() = dialect;
        for (const FontTable& font : dialect->fonts) {
            const std::string number = std::to_string(font.number);
            if (file_.peek(driver_, "FontBank").value_or("0") == number) {
                file_.take(driver_, "FontBank");
                draft_.config.rom = &Rom::named(font.rom);
            }
        }
    }

    void read_characters() {
        struct Map {
            std::string_view name, rom, encoding;
        };
        constexpr std::array<Map, 6> maps{{{"hd44780_default", "", ""},
                                           {"hd44780_euro", "A02", ""},
                                           {"none", "", "rom"},
                                           {"hd44780_koi8_r", "cyrillic", "koi8-r"},
                                           {"hd44780_cp1251", "cyrillic", "cp1251"},
                                           {"hd44780_8859_5", "cyrillic", "iso-8859-5"}}};
        const std::string name = lowercase(text("CharMap", maps.front().name));
        const auto* map = std::ranges::find(maps, name, &Map::name);
        if (map == maps.end() || (!map->rom.empty() && !draft_.dialect()->allows_rom(map->rom))) {
            note(fmt::format("[{}] CharMap={}", driver_, name));
            return;
        }
        if (!map->rom.empty())
            draft_.config.rom = &Rom::named(map->rom);
        draft_.config.lcdproc_keys.encoding = map->encoding;
    }

    LcddFile file_;
    DraftConfig& draft_;
    std::string driver_; ///< The section of the driver hd44780, in lower case.
    LcddConversion result_;
};

} // namespace

LcddConversion convert_lcdd(const std::string& path, DraftConfig& draft) {
    const std::string content = decode_file(read_file(path, std::size_t{1024} * 1024));
    try {
        return Converter(LcddFile(content), draft).run();
    } catch (const Error& error) {
        throw Error(ErrorCode::invalid, "{}: {}", printable(path), error.what());
    }
}

} // namespace hd44780::client
