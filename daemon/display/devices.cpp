#include "display/devices.h"

#include "runtime/logging.h"

#include <bit>

namespace hd44780 {
namespace {

void log_health(const Health& before, const Health& after) {
    // A module that needs repairs all day must not fill the log, so they are told ever more seldom.
    const bool is_repair_told =
        after.repairs > before.repairs && std::has_single_bit<std::uint64_t>(after.repairs);
    if (before.fault.empty() && !after.fault.empty())
        log::error(after.fault);
    else if (!before.fault.empty() && after.fault.empty())
        log::info("the module works again");
    else if (is_repair_told)
        log::info(fmt::format("repaired the screen; repairs so far: {}", after.repairs));
}

} // namespace

Devices::Devices(EventLoop& loop, std::function<void(ModuleReport)> on_report)
    : loop_(loop), on_report_(std::move(on_report)), keyboard_(loop) {}

ModuleReport Devices::open(const HardwareConfig& hardware, int backlight, IfAbsent if_absent) {
    start(hardware, backlight, if_absent);
    ModuleReport first = module_->take_report();
    health_ = first.health;
    return first;
}

void Devices::close(Image last) {
    stop({.image = std::move(last), .awaits_light = true});
}

void Devices::stop(ModuleThread::Job last) {
    module_->post(std::move(last));
    keyboard_.close();
    reports_.reset();
    module_.reset();
}

// The old hardware must be let go first, since the new may want some of the same lines.
void Devices::replace(Image last, const HardwareConfig& hardware, int backlight) {
    stop({.image = std::move(last)});
    try {
        start(hardware, backlight, health_.fault.empty() ? IfAbsent::fail : IfAbsent::wait);
    } catch (const Error&) {
        start(hardware_, backlight, IfAbsent::insist);
        throw;
    }
}

void Devices::start(const HardwareConfig& hardware, int backlight, IfAbsent if_absent) {
    keyboard_.open(hardware, if_absent);
    module_ = std::make_unique<ModuleThread>(hardware, backlight, if_absent);
    reports_ = std::make_unique<IoWatch>(loop_, module_->report_fd(), [this] { receive_report(); });
    hardware_ = hardware;
}

void Devices::receive_report() {
    ModuleReport report = module_->take_report();
    for (const unsigned down : module_->take_plate_keys())
        keyboard_.take_plate_keys(down);
    if (report.serial == 0) // A new module thread, which has not tried the module yet.
        return;
    log_health(health_, report.health);
    health_ = report.health;
    on_report_(std::move(report));
}

} // namespace hd44780
