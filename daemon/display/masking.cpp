#include "display/masking.h"

namespace hd44780 {

void Masking::update(const Composition& composition, const Geometry& geometry) {
    censored_.reset();
    if (!composition.secret)
        return;
    Frame frame = composition.frame;
    frame.cells.at(geometry.index(*composition.secret)) = {};
    censored_ = rasterise(frame, geometry, {});
}

void Masking::note_posted(std::uint64_t serial) {
    if (censored_)
        last_secret_serial_ = serial;
}

void Masking::censor(ModuleReport& report, const ModuleReport& before) const {
    if (report.serial > last_secret_serial_)
        return;
    report.paints = before.paints; // Counting paints would count the keys.
    report.simulator = before.simulator;
}

} // namespace hd44780
