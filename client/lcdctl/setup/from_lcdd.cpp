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
class Settings {
public:
    explicit Settings(std::string content) {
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

class Converter {
public:
    Converter(Settings settings, Plan& plan) : settings_(std::move(settings)), plan_(plan) {}

    std::vector<std::string> run() {
        if (settings_.untaken().empty())
            throw Error(ErrorCode::invalid,
                        "it has no [server] or [hd44780] settings, so it is no LCDd.conf");
        read_server();
        plan_.size = Geometry::parse(settings_.take("Size", "20x4"));
        if (plan_.size.controllers() == 2)
            settings_.take("vspan", "");
        const std::string type = lowercase(settings_.take("ConnectionType", "4bit"));
        if (type == "i2c" || type == "piplate")
            read_i2c(type == "piplate");
        else if (type == "raspberrypi" || type == "gpio" || type == "gpiod")
            read_gpio(type);
        else
            throw Error(ErrorCode::invalid,
                        "its ConnectionType is {}, and only i2c, piplate, raspberrypi, gpio and "
                        "gpiod can be converted",
                        quote(type));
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
        const bool has_any = !drivers.empty();
        if (std::erase_if(drivers,
                          [](const std::string& name) { return lowercase(name) == "hd44780"; }) ==
                0 &&
            has_any)
            throw Error(ErrorCode::invalid, "its Driver is {}, and only hd44780 can be converted",
                        quote(drivers.front()));
        for (const std::string& other : drivers)
            notes_.push_back("[server] Driver=" + other);
        const std::string host = settings_.take("Bind", "127.0.0.1", "server");
        plan_.lcdproc_listen =
            fmt::format("{}:{}", host.find(':') == host.npos ? host : '[' + host + ']',
                        settings_.take("Port", "13666", "server"));
        for (const auto& [key, text] :
             {std::pair{"Hello", &plan_.greeting}, {"GoodBye", &plan_.goodbye}}) {
            for (const std::string& row : settings_.take_all("server", key))
                *text += (text->empty() ? "" : "\n") + row;
        }
        // These concern LCDd's own process.
        for (const char* key :
             {"DriverPath", "User", "Foreground", "ReportLevel", "ReportToSyslog"})
            settings_.take_all("server", key);
    }

    int pin_of(std::string_view signal, int usual) {
        const std::string key = fmt::format("i2c_line_{}", signal);
        const auto mask = static_cast<unsigned>(
            parse_integer(key, settings_.take(key, std::to_string(1 << usual)), 0, 255));
        if (mask != 0 && !std::has_single_bit(mask))
            throw Error(ErrorCode::invalid, "{} must have one bit set, not {:#04x}", key, mask);
        return std::countr_zero(mask);
    }

    void read_i2c(bool is_plate) {
        const std::string device = settings_.take("Device", "/dev/i2c-1");
        if (!device.starts_with("/dev/i2c"))
            throw Error(ErrorCode::invalid, "its Device is {}, which is no I2C bus", quote(device));
        plan_.i2c.bus = parse_integer("the bus in Device",
                                      device.substr(device.find_last_of("-/") + 1), 0, 1023);
        plan_.i2c.address = parse_integer("Port", settings_.take("Port", "0x20"), 0x08, 0xff);
        if (plan_.i2c.address > 0x7f)
            throw Error(ErrorCode::invalid,
                        "a Port above 0x7f means a PCA9554, which hd44780d cannot drive");
        settings_.take("Backlight", "");
        if (is_plate)
            return plan_.choose_board(find_i2c_board("adafruit-plate"));

        // With no keys, LCDd's map is not the common backpack's.
        BackpackPins pins{
            pin_of("RS", 4), pin_of("RW", 5),
            pin_of("EN", 6), std::nullopt,
            pin_of("BL", 7), {pin_of("D4", 0), pin_of("D5", 1), pin_of("D6", 2), pin_of("D7", 3)}};
        if (pins.rw > 7)
            pins.rw.reset();
        // A widely copied file has 0x80 for the light's 0x08, which is also D7. Then it is the pin
        // left over.
        unsigned used = 1U << pins.rs % 8 | 1U << pins.e % 8 | (pins.rw ? 1U << *pins.rw : 0);
        for (const int pin : pins.data)
            used |= 1U << pin % 8;
        const int light = pins.backlight.value_or(8);
        const bool is_misplaced = light > 7 || (used >> light & 1) != 0;
        if (is_misplaced) {
            pins.backlight = std::countr_one(used);
            notes_.push_back(fmt::format(
                "i2c_line_BL names no pin of its own, so the light is taken to be on P{}",
                *pins.backlight));
        }
        const auto same = std::ranges::find(i2c_boards(), pins, &I2cBoard::pins);
        plan_.choose_board(same != i2c_boards().end() && same->name.starts_with("pcf8574")
                               ? *same
                               : i2c_boards().front());
        plan_.i2c.pins = pins;
        // LCDd never drove a misplaced light, so its sense there says nothing.
        const bool inverted = is_on("BacklightInvert");
        if (!is_misplaced)
            plan_.i2c.active_low = !inverted;
    }

    void read_gpio(const std::string& type) {
        const auto line = [&](std::string_view signal, std::string_view usual) {
            const std::string value = settings_.take(fmt::format("pin_{}", signal), usual);
            return std::to_string(parse_integer(fmt::format("pin_{}", signal), value, 0, 65535));
        };
        Plan::Gpio gpio{line("RS", "7"),
                        line("EN", "8"),
                        {line("D4", "25"), line("D5", "24"), line("D6", "23"), line("D7", "18")}};
        if (plan_.size.controllers() == 2)
            gpio.e2 = line("EN2", "22");
        if (!settings_.take("pin_RW", "").empty())
            gpio.rw = line("RW", "");
        if (is_on("Backlight"))
            gpio.backlight = line("BL", "17");
        gpio.chip = settings_.take("gpiochip", "");
        gpio.slow = parse_integer("DelayMult", settings_.take("DelayMult", "1"), 0, 1000) > 1;
        if (type == "gpio")
            notes_.emplace_back(
                "ConnectionType=gpio counts lines as sysfs does. They are taken as BCM numbers; on "
                "another board than a Raspberry Pi, write each as CHIP:OFFSET");
        plan_.gpio = std::move(gpio);
    }

    void read_characters() {
        const std::string model = lowercase(settings_.take("Model", "default"));
        plan_.oled = model == "winstar_oled" || model == "weh00xxyya";
        if (!plan_.oled && model != "default" && model != "standard")
            notes_.push_back("[hd44780] Model=" + model);
        if (plan_.oled && settings_.take("FontBank", "0") == "2")
            plan_.rom = "cyrillic";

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
        if (map == maps.end() || (plan_.oled && map->rom == "A02"))
            return notes_.push_back("[hd44780] CharMap=" + name);
        plan_.rom = map->rom.empty() ? plan_.rom : map->rom;
        plan_.lcdproc_encoding = map->encoding;
    }

    Settings settings_;
    Plan& plan_;
    std::vector<std::string> notes_;
};

} // namespace

std::vector<std::string> convert_lcdd(const std::string& path, Plan& plan) {
    const std::string content = decode_file(read_file(path, std::size_t{1024} * 1024));
    try {
        return Converter(Settings(content), plan).run();
    } catch (const Error& error) {
        throw Error(ErrorCode::invalid, "{}: {}", printable(path), error.what());
    }
}

} // namespace hd44780::client
