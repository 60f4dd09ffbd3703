#include "display/operations/waits.h"

#include "display/operations/queries.h"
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
    return diagnose(display.config(), report.health, report.examination, image,
                    display.composition().light, display.remarks(), levels, keyboard.fault());
}

PendingReply start_doctor(const Request& /*request*/, Display& display) {
    return {display.examine(), doctor_result};
}

constexpr auto wait_handlers = std::to_array<Handler<PendingReply (*)(const Request&, Display&)>>({
    {"sync", start_sync},
    {"doctor", start_doctor},
});

} // namespace

bool must_wait(const Request& query, const Display& display) {
    // Clients ask for the status before a question, and that must come while the last one shows.
    // The values are not on the screen.
    return display.has_closing_menu() && query.verb->name != "status" && !lists_values(query);
}

PendingReply start_waiting(const Request& request, Display& display) {
    if (request.verb->kind == VerbKind::query)
        return {display.end_of_closing_menu(),
                [request](Display& later) { return answer_query(request, later); }};
    return handler_of(*request.verb, wait_handlers)(request, display);
}

} // namespace hd44780
