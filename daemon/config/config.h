#pragma once

#include "config/transport.h"
#include "content/text/charset.h"
#include "content/text/glyphs.h"
#include "content/text/language.h"
#include "content/text/rom.h"
#include "hardware/backlight/chip_backlight.h"
#include "hardware/backlight/pwm_backlight.h"
#include "hardware/keys/input_wiring.h"
#include "hardware/keys/key_lines.h"
#include "runtime/server/tcp_listener.h"

/// The configuration. config/reader.h makes one from a file, and config/writer.h a file from one.
namespace hd44780 {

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
    int address = 0;                ///< Of `chip`.
    std::optional<bool> active_low; ///< If the file says.
    LightHelper helper;

    bool is_named() const { return gpio || pwm || led || device || chip != nullptr; }
    bool is_active_low() const { return active_low.value_or(false); }
    bool operator==(const BacklightWiring&) const = default;
};

/// All that the module thread needs to know.
struct HardwareConfig {
    ControllerSettings controller;
    /// The members below need one. The reader and simulate() always leave one here.
    std::shared_ptr<const Transport> transport;
    BacklightWiring backlight;
    KeyWiring keys;
    InputWiring input;

    bool simulated() const { return transport->capabilities().simulated; }
    /// The module's, then the backlight's. None for a simulator.
    std::vector<WantedLine> gpio_lines() const;
    /// Those, then the keys'.
    std::vector<WantedLine> all_lines() const;
    LightAbilities light() const;
    bool operator==(const HardwareConfig& other) const;
};

/// The keys of [lcdproc], as the file spells them.
struct LcdprocKeys {
    std::string listen;            ///< Empty if there is no such section.
    std::string encoding;          ///< Empty for the default.
    Duration screen_duration = 4s; ///< Of a screen whose client sets none.
    bool operator==(const LcdprocKeys&) const = default;
};

enum class Harm {
    surprises,      ///< It works, but is unlikely to be meant.
    stops_hardware, ///< It cannot work, unless the module is simulated.
    stops_anywhere,
};

/// A mistake that the reader does not throw, since the rest of the configuration can still run.
struct Objection {
    Harm harm = Harm::surprises;
    std::string text; ///< With its file, line and key.
};

struct Config {
    HardwareConfig hardware;
    const Rom* rom = &Rom::named("A00");
    Language language{};
    std::string greeting;
    std::string goodbye;
    Glyphs glyphs;
    Colour colour;
    Duration light_timeout{};    ///< Zero for none.
    std::optional<int> contrast; ///< Nothing, where only a knob sets it.
    LcdprocKeys lcdproc_keys;

    // The reader derives these, and the writer ignores them.
    std::string path;            ///< Empty if there is no file.
    std::size_t fingerprint = 0; ///< Of the file's content.
    std::string outline;         ///< Its settings, with no comment, text or network address.
    std::optional<TcpAddress> lcdproc;
    Charset lcdproc_encoding;
    std::vector<Objection> objections;

    // The daemon's flags give these.
    bool has_simulate_flag = false;
    std::function<Config()> load_again; ///< Reads the file as a reload would.

    /// The objections that keep some part from working.
    std::vector<std::string> flaws() const;
    /// The others.
    std::vector<std::string> doubts() const;
    /// Throws the first flaw, as ErrorCode::config.
    void require_no_flaw() const;
};

} // namespace hd44780
