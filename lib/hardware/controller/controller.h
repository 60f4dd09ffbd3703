#pragma once

#include "hardware/bus/bus.h"
#include "hardware/controller/dialect.h"
#include "screen/image.h"

#include <optional>

namespace hd44780 {

enum class Pacing {
    timed, ///< Wait out each instruction, assuming an oscillator. Needs no reads.
    poll,  ///< Read the busy flag before each byte.
    /// Wait out each instruction at the oscillator's measured speed, with a margin. Turning the bus
    /// round to poll costs more than a byte does. Polls whenever the measurement is in doubt.
    measured,
};

struct ControllerSettings {
    Geometry geometry;
    Pacing pacing = Pacing::timed;
    int oscillator_khz = 190;      ///< The slowest that the module is assumed to run.
    Duration check_interval = 10s; ///< Zero for never.
    const Dialect* dialect = &hd44780_dialect;
    std::uint8_t font = 0; ///< The number of one of the dialect's fonts.
    bool booster = true;   ///< Of an ST7032, which needs it at 3.3 V.
    bool operator==(const ControllerSettings&) const = default;
};

enum class Ram { display, glyphs };

struct Address {
    Ram ram = Ram::display;
    std::uint8_t offset = 0;
    bool operator==(const Address&) const = default;
};

/// One controller. Never sends it a byte while it is busy, and follows its address counter.
/// On a readable bus, a busy flag that does not clear or a counter that is not where it should be
/// throws ErrorCode::module.
class Controller {
public:
    Controller(Bus& bus, int index, const ControllerSettings& settings, Clock& clock);

    /// Initialisation by instruction, from any state. Leaves the display clear and off.
    void initialise();

    /// Brings bus mode and half-byte into step from any state, then restate()s. Nothing on a
    /// healthy screen changes, even for a moment.
    void resynchronise();
    /// Sets the modes that cannot be read back, and undoes any shift. Measured pacing measures.
    void restate();
    /// Comes before each paint. Measured pacing then tries its timing on the first byte, which as
    /// a rule catches an oscillator that has slowed before any byte is lost.
    void begin_burst();
    /// If anything was sent since the last time and the bus is readable: checks the address
    /// counter. A lost or doubled transfer all but always leaves it somewhere else.
    void confirm();
    /// Passes both levels of every data line through the address counter, since the text on the
    /// screen may happen not to use one that is stuck. Only on a readable bus.
    void test_lines();
    /// Sends return home, and tells the oscillator's frequency from how long that took. It errs on
    /// the slow side. Nothing, on a clone whose home is too quick to follow from its clock. Only on
    /// a readable bus.
    std::optional<double> measure_khz(int attempts);

    /// Sends any byte of controller/instructions.h.
    void execute(std::uint8_t instruction);
    /// Moves the address counter, unless it is there already. Whatever moves the counter switches
    /// the cursor off first, since that follows it; the caller switches it on again.
    void seek(Address address);
    void write(std::uint8_t byte);
    /// Only on a readable bus.
    std::uint8_t read(Address address);
    /// Waits until the controller is idle, and returns its address counter. Only on a readable bus.
    std::uint8_t await_ready();

    /// Whether writing one cell again is quicker than jumping over it.
    bool prefers_rewriting_to_jumping() const;
    /// Where the next byte would go, if that is known.
    std::optional<Address> address() const { return address_; }
    /// The last that was sent.
    std::uint8_t display_control() const { return display_control_; }
    /// Does nothing where only a knob sets it.
    void set_contrast(int percent);

    // For its Dialect.
    const ControllerSettings& settings() const { return settings_; }
    int bits() const { return bus_.shape().bits; }
    int contrast() const { return contrast_; }
    std::uint8_t function_set(int bits) const;
    /// One strobe with no regard for the busy flag. The wait is scaled as execution times are, for
    /// a slow clone's sake.
    void force(std::uint8_t byte, Duration wait);
    void pause(Duration duration);

private:
    void hide_cursor();
    void send(Register target, std::uint8_t byte, Duration nominal);
    void pace(Duration nominal);
    void calibrate();
    void follow(std::uint8_t instruction);
    void advance();
    Duration assumed(Duration nominal) const;

    Bus& bus_;
    int index_;
    ControllerSettings settings_;
    Clock& clock_;
    std::optional<Address> address_;
    /// The clock that bytes are paced for. Without one, the busy flag is polled.
    std::optional<double> paced_khz_;
    double measured_khz_ = 0;
    bool needs_calibration_ = false;
    int contrast_ = Controls{}.contrast;
    int sent_in_burst_ = 0;
    std::uint8_t display_control_ = 0;
    bool unconfirmed_ = false;
    bool increments_ = true;
    bool may_read_ = false; ///< A read is valid only after an address set or another read.
};

} // namespace hd44780
