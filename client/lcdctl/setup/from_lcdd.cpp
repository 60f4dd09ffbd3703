// lcdctl setup --from LCDd.conf.

#include "base/error.h"
#include "base/stream_decoder.h"
#include "base/strings.h"
#include "base/values.h"
#include "lcdctl/setup/steps.h"

#include <algorithm>
#include <bit>

namespace hd44780::client {
namespace {

/// The sections [server] and [hd44780], whose keys ignore letter case and may repeat.
class LcddSettings {
public:
    explicit LcddSettings(std::string content) {
        std::ranges::replace(content, '\r', '\n');
        std::string section;
        for (const std::string_view whole : split(content, '\n')) {
            const std::string_view line = trim(whole);
            const std::size_t equals = line.find('=');
            if (line.starts_with('['))
                section = lowercase(trim(line.substr(1, line.find(']') - 1)));
            else if (equals != line.npos && line[0] != '#' && line[0] != ';' &&
                     (section == "server" || section == "hd44780"))
                entries_.push_back({section, std::string(trim(line.substr(0, equals))),
                                    value_of(trim(line.substr(equals + 1)))});
        }
    }

    std::vector<std::string> take_all(std::string_view section, std::string_view key) {
        std::vector<std::string> values;
        for (Entry& entry : entries_) {
            if (entry.section == section && lowercase(entry.key) == lowercase(key)) {
                values.push_back(entry.value);
                entry.taken = true;
            }
        }
        return values;
    }

    /// As LCDd does, the first.
    std::string take(std::string_view key, std::string_view otherwise,
                     std::string_view section = "hd44780") {
        const auto values = take_all(section, key);
        return values.empty() ? std::string(otherwise) : values.front();
    }

    std::vector<std::string> untaken() const {
        std::vector<std::string> rest;
        for (const Entry& entry : entries_) {
            if (!entry.taken)
                rest.push_back(fmt::format("[{}] {}={}", entry.section, entry.key, entry.value));
        }
        return rest;
    }

private:
    struct Entry {
        std::string section, key, value;
        bool taken = false;
    };

    static std::string value_of(std::string_view text) {
        if (text.starts_with('"'))
            return std::string(text.substr(1, text.find('"', 1) - 1));
        return std::string(trim(text.substr(0, text.find_first_of("#;"))));
    }

    std::vector<Entry> entries_;
};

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
    Converter(LcddSettings settings, const SetupOptions& options, DraftConfig& draft)
        : settings_(std::move(settings)), options_(options), draft_(draft) {}

    std::vector<std::string> run() {
        if (settings_.untaken().empty())
            throw Error(ErrorCode::invalid,
                        "it has no [server] or [hd44780] settings, so it is no LCDd.conf");
        read_server();
        draft_.size() = Geometry::parse(settings_.take("Size", "20x4"));
        if (draft_.size().controllers() == 2)
            settings_.take("vspan", "");
        const std::string type = lowercase(settings_.take("ConnectionType", "4bit"));
        if (!boards_of_type(type).empty())
            read_i2c(type);
        else if (type == "raspberrypi" || type == "gpio" || type == "gpiod")
            read_gpio(type);
        else
            throw unknown_connection(type);
        read_model();
        read_characters();
        const std::vector<std::string> rest = settings_.untaken();
        notes_.insert(notes_.end(), rest.begin(), rest.end());
        return std::move(notes_);
    }

private:
    bool is_on(std::string_view key) {
        const std::string value = lowercase(settings_.take(key, "no"));
        return value != "no" && value != "n" && value != "off" && value != "false" &&
               value != "0" && value != "none";
    }

    void read_server() {
        std::vector<std::string> drivers = settings_.take_all("server", "Driver");
        const std::size_t ours = std::erase_if(
            drivers, [](const std::string& name) { return lowercase(name) == "hd44780"; });
        if (ours == 0 && !drivers.empty())
            throw Error(ErrorCode::invalid, "its Driver is {}, and only hd44780 can be converted",
                        quote(drivers.front()));
        for (const std::string& other : drivers)
            notes_.push_back("[server] Driver=" + other);
        std::string host = settings_.take("Bind", "127.0.0.1", "server");
        if (host.find(':') != host.npos)
            host = '[' + host + ']';
        draft_.config.lcdproc_keys.listen =
            fmt::format("{}:{}", host, settings_.take("Port", "13666", "server"));
        for (const auto& [key, text] :
             {std::pair{"Hello", &draft_.config.greeting}, {"GoodBye", &draft_.config.goodbye}}) {
            for (const std::string& row : settings_.take_all("server", key)) {
                if (!text->empty())
                    *text += '\n';
                *text += row;
            }
        }
        // These concern LCDd's own process.
        for (const char* key :
             {"DriverPath", "User", "Foreground", "ReportLevel", "ReportToSyslog"})
            settings_.take_all("server", key);
    }

    /// Above 7 if the key names no pin.
    int pin_of(std::string_view signal, int usual) {
        const std::string key = fmt::format("i2c_line_{}", signal);
        const auto mask = static_cast<unsigned>(
            parse_integer(key, settings_.take(key, std::to_string(1 << usual)), 0, 255));
        if (mask != 0 && !std::has_single_bit(mask))
            throw Error(ErrorCode::invalid, "{} must have one bit set, not {:#04x}", key, mask);
        return std::countr_zero(mask);
    }

    void read_i2c(const std::string& type) {
        const std::string device = settings_.take("Device", "/dev/i2c-1");
        if (!device.starts_with("/dev/i2c"))
            throw Error(ErrorCode::invalid, "its Device is {}, which is no I2C bus", quote(device));
        BackpackWiring wiring;
        wiring.bus = parse_integer("the bus in Device",
                                   device.substr(device.find_last_of("-/") + 1), 0, 1023);
        wiring.address = parse_integer("Port", settings_.take("Port", "0x20"), 0x08, 0xff);
        if (wiring.address > 0x7f)
            throw Error(ErrorCode::invalid,
                        "a Port above 0x7f means a PCA9554, which hd44780d cannot drive");
        settings_.take("Backlight", "");

        const std::vector<const I2cBoard*> boards = boards_of_type(type);
        use_board(wiring, *boards.front());
        if (type == "i2c") // LCDd's only type whose pins have keys.
            read_pins(wiring);
        const auto same = std::ranges::find(boards, wiring.pins, &I2cBoard::pins);
        if (same != boards.end())
            wiring.board = *same;
        apply_options(wiring, options_);
        use_board_defaults(draft_.config, *wiring.board);
        draft_.wiring = draft_i2c_wiring(wiring);
    }

    void read_pins(BackpackWiring& wiring) {
        // With no keys, LCDd's map is not the common backpack's.
        BackpackPins& pins = wiring.pins;
        pins.rs = pin_of("RS", 4);
        pins.rw = pin_of("RW", 5);
        pins.e = pin_of("EN", 6);
        const int light = pin_of("BL", 7);
        pins.data = {pin_of("D4", 0), pin_of("D5", 1), pin_of("D6", 2), pin_of("D7", 3)};
        if (pins.rw > 7)
            pins.rw.reset();

        unsigned used = mask_of(pins.rs % 8) | mask_of(pins.e % 8) | mask_of(pins.rw);
        for (const int pin : pins.data)
            used |= mask_of(pin % 8);
        const bool inverted = is_on("BacklightInvert");
        if (light <= 7 && (used & mask_of(light)) == 0) {
            pins.backlight = light;
            wiring.active_low = !inverted;
            return;
        }
        // A widely copied file has 0x80 for the light's 0x08, which is also D7. Then it is the pin
        // left over. LCDd never drove that, so its sense in the file says nothing.
        pins.backlight = std::countr_one(used);
        notes_.push_back(
            fmt::format("i2c_line_BL names no pin of its own, so the light is taken to be on P{}",
                        *pins.backlight));
    }

    LineId line_of(std::string_view signal, std::string_view usual) {
        const std::string key = fmt::format("pin_{}", signal);
        return static_cast<unsigned>(parse_integer(key, settings_.take(key, usual), 0, 65535));
    }

    void read_gpio(const std::string& type) {
        GpioWiring wiring;
        wiring.rs = line_of("RS", "7");
        wiring.e = line_of("EN", "8");
        wiring.data = {line_of("D4", "25"), line_of("D5", "24"), line_of("D6", "23"),
                       line_of("D7", "18")};
        if (draft_.size().controllers() == 2)
            wiring.e2 = line_of("EN2", "22");
        if (!settings_.take("pin_RW", "").empty())
            wiring.rw = line_of("RW", "");
        if (is_on("Backlight"))
            draft_.light().gpio = line_of("BL", "17");
        wiring.chip = settings_.take("gpiochip", "");
        if (parse_integer("DelayMult", settings_.take("DelayMult", "1"), 0, 1000) > 1)
            wiring.timing = timing::slow;
        if (type == "gpio")
            notes_.emplace_back(
                "ConnectionType=gpio counts lines as sysfs does. They are taken as BCM numbers; on "
                "another board than a Raspberry Pi, write each as CHIP:OFFSET");
        draft_.wiring = draft_gpio_wiring(std::move(wiring));
    }

    void read_model() {
        const std::string model = lowercase(settings_.take("Model", "default"));
        const Dialect* dialect = dialect_of_model(model);
        if (dialect == nullptr) {
            notes_.push_back("[hd44780] Model=" + model);
            return;
        }
        draft_.dialect() = dialect;
        for (const FontTable& font : dialect->fonts) {
            if (settings_.take("FontBank", "0") == std::to_string(font.number))
                draft_.config.rom = &Rom::named(font.rom);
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
        const std::string name = lowercase(settings_.take("CharMap", maps.front().name));
        const auto* map = std::ranges::find(maps, name, &Map::name);
        if (map == maps.end() || (!map->rom.empty() && !draft_.dialect()->allows_rom(map->rom))) {
            notes_.push_back("[hd44780] CharMap=" + name);
            return;
        }
        if (!map->rom.empty())
            draft_.config.rom = &Rom::named(map->rom);
        draft_.config.lcdproc_keys.encoding = map->encoding;
    }

    LcddSettings settings_;
    const SetupOptions& options_;
    DraftConfig& draft_;
    std::vector<std::string> notes_;
};

} // namespace

std::vector<std::string> convert_lcdd(const std::string& path, const SetupOptions& options,
                                      DraftConfig& draft) {
    const std::string content = decode_file(read_file(path, std::size_t{1024} * 1024));
    try {
        return Converter(LcddSettings(content), options, draft).run();
    } catch (const Error& error) {
        throw Error(ErrorCode::invalid, "{}: {}", printable(path), error.what());
    }
}

} // namespace hd44780::client
