#pragma once

#include "config/config.h"

namespace hd44780::client {

/// The wiring of one transport while setup is still finding it out, and what setup can try on it.
class DraftWiring {
public:
    virtual ~DraftWiring() = default;

    /// As it stands, for a module of that size.
    virtual std::shared_ptr<const Transport> transport(const Geometry& size) const = 0;
    /// Whether there are sizes that it cannot drive, whatever else the user answers.
    virtual bool limits_size() const = 0;
    /// Asks for what the module's size needs beyond the wiring so far.
    virtual void ask_for_missing_lines(const HardwareConfig& /*hardware*/) {}
    /// The module shows wrong characters: changes something, or says what the user can do.
    virtual void mend_garbage() = 0;
    /// Turns round the polarity of a light that the transport switches. False if there is none.
    virtual bool invert_light() { return false; }
};

/// The configuration that setup is putting together, in the daemon's own model.
struct DraftConfig {
    DraftConfig();

    Config config; ///< All but the transport, and a controller that comes with the board.
    std::unique_ptr<DraftWiring> wiring;

    Geometry& size() { return config.hardware.controller.geometry; }
    const Dialect*& dialect() { return config.hardware.controller.dialect; }
    BacklightWiring& light() { return config.hardware.backlight; }

    /// The whole configuration, as it stands or at another size. It needs `wiring`.
    Config complete(std::optional<Geometry> other_size = std::nullopt) const;
};

/// The file that setup writes for `config`.
std::string file_content(const Config& config);

} // namespace hd44780::client
