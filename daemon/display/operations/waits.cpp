#include "display/operations/waits.h"

#include "doctor/diagnosis.h"

#include <array>

namespace hd44780 {
namespace {

nlohmann::json sync_result(Display& display) {
    display.require_health();
    return nullptr;
}

PendingReply start_sync(const Request& /*request*/, Display& display) {
    return {display.checkpoint(), sync_result};
}

nlohmann::json doctor_result(Display& display) {
    const Image& image = display.raster().image;
    const Keyboard& keyboard = display.keyboard();
    std::vector<KeyLevel> levels;
    if (!display.composition().secret) // They would tell which keys enter masked text.
        levels = keyboard.levels();
    const ModuleReport& report = display.report();
    return diagnose(display.config(), report.health, report.examination, image, display.remarks(),
                    levels, keyboard.fault());
}

PendingReply start_doctor(const Request& /*request*/, Display& display) {
    return {display.examine(), doctor_result};
}

constexpr auto wait_handlers = std::to_array<Handler<PendingReply (*)(const Request&, Display&)>>({
    {"sync", start_sync},
    {"doctor", start_doctor},
});

} // namespace

PendingReply start_waiting(const Request& request, Display& display) {
    return handler_of(*request.verb, wait_handlers)(request, display);
}

} // namespace hd44780
