#pragma once

#include "content/text/charset.h"
#include "content/text/glyphs.h"
#include "content/text/rom.h"
#include "hardware/backlight/chip_backlight.h"
#include "hardware/backlight/pwm_backlight.h"
#include "hardware/controller/controller.h"
#include "hardware/gpio/gpio_pins.h"
#include "hardware/i2c/backpack_bus.h"
#include "hardware/keys/key_lines.h"
#include "runtime/server/tcp_listener.h"

#include <variant>

namespace hd44780 {

struct SimulatorWiring {
    BusShape shape;
    int oscillator_khz = 270;
    bool operator==(const SimulatorWiring&) const = default;
};

/// How to reach the process that writes to sysfs for the daemon. It comes from flags, not the file.
struct LightHelper {
    std::string socket; ///< Empty for none.
    std::string instance;
    bool operator==(const LightHelper&) const = default;
};

struct BacklightWiring {
    // At most one of these five.
    std::optional<LineId> gpio;
    std::optional<PwmWiring> pwm;
    std::optional<std::string> led;
    std::optional<std::string> device;
    const LightChip* chip = nullptr;
    int address = 0; ///< Of `chip`.
    bool active_low = false;
    LightHelper helper;

    bool is_named() const { return gpio || pwm || led || device || chip != nullptr; }
    bool operator==(const BacklightWiring&) const = default;
};

/// All that the module thread needs to know.
struct HardwareConfig {
    ControllerSettings controller;
    std::variant<SimulatorWiring, GpioWiring, BackpackWiring> wiring;
    BacklightWiring backlight;
    KeyWiring keys;

    bool simulated() const { return std::holds_alternative<SimulatorWiring>(wiring); }
    /// The module's, then the backlight's. None for a simulator.
    std::vector<WantedLine> gpio_lines() const;
    /// Those, then the keys'.
    std::vector<WantedLine> all_lines() const;
    LightAbilities light() const;
    /// gpio.chip, or else empty.
    std::string gpio_chip() const;
    bool operator==(const HardwareConfig&) const = default;
};

/// The defaults describe a simulated 20x4.
struct Config {
    std::string path;            ///< Empty if there is no file.
    std::size_t fingerprint = 0; ///< Of the file's content.
    std::string outline;         ///< Its settings, with no comment, text or network address.
    HardwareConfig hardware;
    const Rom* rom = &Rom::named("A00");
    std::string greeting;
    std::string goodbye;
    Glyphs glyphs;
    Colour colour;
    std::optional<int> contrast; ///< Nothing, where only a knob sets it.
    std::optional<TcpAddress> lcdproc;
    Charset lcdproc_encoding;
};

/// Both throw ErrorCode::config, with the file, the line, the key and the cause.
Config parse_config(std::string_view content, const std::string& path);
Config load_config(const std::string& path);

/// Puts the simulator in place of whatever is wired, at another size if one is given.
void simulate(Config& config, std::optional<Geometry> size);

} // namespace hd44780
