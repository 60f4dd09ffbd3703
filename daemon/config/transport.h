#pragma once

#include "hardware/controller/supervisor.h"
#include "hardware/gpio/chip_finder.h"

#include <span>

/// What the rest of the daemon knows of the way that a module is connected. The ways themselves
/// are in transports/.
namespace hd44780 {

struct HardwareConfig;
class LineReader;
class Setting;
class TomlWriter;
namespace sim {
class Module;
}

struct I2cPlace {
    int bus = 0;
    int address = 0;
};

/// What comes with a connection, before [display], [backlight] and [keys] have their say.
struct Capabilities {
    bool simulated = false;              ///< No pin may be touched, whatever those sections name.
    const Dialect* controller = nullptr; ///< Null if the module may have any with a parallel bus.
    std::string_view board;              ///< The name of the board that brings `controller`.
    std::string_view rom = "A00";
    std::optional<int> contrast;   ///< The default percentage, where the controller sets it.
    LightAbilities light;          ///< Of a light that the transport switches itself.
    std::vector<std::string> keys; ///< Those that it polls, by their bits.
    std::optional<I2cPlace> i2c;   ///< The module's place on a bus that a light's chip can share.
};

/// What a transport is given to open a module with.
struct OpenRequest {
    const HardwareConfig& config;
    Clock& clock;
    std::span<const FoundLine> lines; ///< Where config.gpio_lines() are. All are free.
    int backlight = 0;                ///< The percentage to start with.
    /// Opens the light that [backlight] names. It gives null if that names none.
    std::function<std::unique_ptr<Backlight>()> open_named_backlight;
    std::function<void(unsigned down)> on_keys; ///< For each reading of Capabilities::keys.
    sim::Module* simulated = nullptr;           ///< What make_simulated_module() gave.
};

/// What the doctor says of a connection.
struct Advice {
    struct Note {
        std::string topic;
        std::string text;
    };

    std::string when_working;  ///< Added to the description of hardware that works.
    std::vector<Note> wiring;  ///< These come before the findings about the module,
    std::vector<Note> signals; ///< and these after them.
};

enum class ReadBack {
    no_difference, ///< Also where nothing is read.
    differs,
};

/// One configured connection. It never changes, so threads may share it.
class Transport {
public:
    virtual ~Transport() = default;

    virtual bool equals(const Transport& other) const = 0;
    virtual Capabilities capabilities() const = 0;
    /// Its section, heading and all, in a form that TransportKind::read takes for an equal.
    virtual void write(TomlWriter& file, const HardwareConfig& config) const = 0;

    /// The lines that the module is on.
    virtual std::vector<WantedLine> gpio_lines() const { return {}; }
    /// The chip of bare offsets, as GpioChips::default_chip() takes it.
    virtual std::string gpio_chip() const { return {}; }
    /// The device files that open() needs, other than GPIO chips.
    virtual std::vector<std::string> device_files() const { return {}; }

    /// Runs once, before the first open(). Null unless the module is simulated.
    virtual std::unique_ptr<sim::Module> make_simulated_module(const ControllerSettings& settings,
                                                               Time now) const;
    /// Takes hold of the module and its light, or throws. It runs at the start, and again on the
    /// module thread after each failure of the bus.
    virtual Hardware open(const OpenRequest& request) const = 0;

    /// It must move no pin.
    virtual Advice advice(const HardwareConfig& config, ReadBack read_back) const = 0;
};

/// A transport whose whole configuration is one value.
template <typename Wiring>
class WiredTransport : public Transport {
public:
    explicit WiredTransport(Wiring wiring) : wiring_(std::move(wiring)) {}

    const Wiring& wiring() const { return wiring_; }
    bool equals(const Transport& other) const final {
        const auto* same_kind = dynamic_cast<const WiredTransport*>(&other);
        return same_kind != nullptr && same_kind->wiring_ == wiring_;
    }

private:
    Wiring wiring_;
};

/// A row of transport_kinds().
struct TransportKind {
    /// `controller` comes with what [display] said, and takes the pacing. GPIO lines are read
    /// through `lines`. Throws ErrorCode::config.
    using Read = std::shared_ptr<const Transport>(const Setting& table,
                                                  ControllerSettings& controller,
                                                  LineReader& lines);

    std::string_view section;
    std::string_view synonyms; ///< The words that people try for `section`, parted by spaces.
    Read* read = nullptr;
};

using TransportKinds = std::span<const TransportKind>;

/// "4-bit bus, write-only", for Hardware::description.
std::string describe_shape(BusShape shape);

} // namespace hd44780
