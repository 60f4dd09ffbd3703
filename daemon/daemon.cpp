#include "daemon.h"

#include "doctor/warnings.h"
#include "runtime/logging.h"
#include "runtime/service_manager.h"
#include "socket/session.h"

#include <csignal>

namespace hd44780 {
namespace {

/// One line on what the daemon drives, and whether that works.
std::string summary_of(const Display& display) {
    const Health& health = display.report().health;
    const Config& config = display.config();
    const Geometry& geometry = config.hardware.controller.geometry;
    const std::string size = fmt::format("{}x{}", geometry.columns, geometry.rows);
    if (!health.fault.empty())
        return "fault: " + health.fault;
    if (config.hardware.simulated())
        return fmt::format("simulating a {} module, and touching no pin; to drive a real one, {}",
                           size, how_to_stop_simulating(config));
    if (health.hardware.empty())
        return fmt::format("waiting for the hardware of a {} module", size);
    return fmt::format("driving a {} module on {}", size, health.hardware);
}

} // namespace

void review(const Config& config, const Arguments& arguments) {
    if (arguments.check_config || !arguments.wait_for_hardware)
        config.require_no_flaw();
    for (const std::string& flaw : config.flaws())
        log::error(flaw);
    for (const std::string& warning : warnings_about(config))
        log::warning(warning);
}

Daemon::Daemon(const Arguments& arguments, Config config, const Fd& inherited)
    : arguments_(arguments), terminate_(loop_, SIGTERM, [this] { loop_.stop(); }),
      interrupt_(loop_, SIGINT, [this] { loop_.stop(); }),
      own_socket_(inherited ? nullptr : std::make_unique<UnixListener>(arguments.socket)),
      display_(loop_, std::move(config), arguments.state_file, if_absent()),
      notification_keys_(display_), questions_(loop_, display_), lcdproc_(loop_, display_),
      page_keys_(display_), key_feeds_(loop_),
      grabs_(key_feeds_, "grab", [](const KeyInterest& grab) { return grab.layer.empty(); }),
      layer_grabs_(key_feeds_, "pages",
                   [this](const KeyInterest& grab) {
                       return display_.composition().is_uncovered(grab.layer);
                   }),
      key_router_(key_feeds_, key_takers(),
                  [this](bool has_menu) { return wake_light(display_, has_menu); }),
      socket_(loop_, inherited ? inherited.get() : own_socket_->fd(), native_protocol(backend())),
      bus_(loop_, backend(), arguments.bus, arguments.instance),
      hang_up_(loop_, SIGHUP, [this] { reload(); }) {
    display_.keyboard().set_listener([this](const KeyEvent& event) { key_router_.handle(event); });
    lcdproc_.listen(display_.config().lcdproc, if_absent());
}

void Daemon::run() {
    ServiceManager manager(loop_, summary_of(display_),
                           [this] { return display_.module_busy_for(); });
    const Subscription status =
        display_.subscribe([&] { manager.set_status(summary_of(display_)); });
    // Masked text can also begin and end without a key.
    const Subscription masking =
        display_.subscribe([this] { log::pause_debug(key_router_.is_masked()); });
    log::debug("this is hd44780d " HD44780D_VERSION);
    log::info(summary_of(display_));
    if (own_socket_)
        log::info("listening on " + arguments_.socket);
    loop_.run();
}

std::vector<KeyTaker*> Daemon::key_takers() {
    return {&notification_keys_, &questions_, &lcdproc_.menu_keys(), &grabs_,
            &lcdproc_,           &page_keys_, &layer_grabs_};
}

IfAbsent Daemon::if_absent() const {
    return arguments_.wait_for_hardware ? IfAbsent::wait : IfAbsent::fail;
}

void Daemon::reload() {
    try {
        reconfigure(arguments_.load());
        log::info("reloaded the configuration");
    } catch (const Error& error) {
        log::error(fmt::format("keeping the old configuration: {}", error.what()));
    }
}

/// Every part follows the new configuration, or every part keeps the old.
void Daemon::reconfigure(Config config) {
    review(config, arguments_);
    try {
        lcdproc_.listen(config.lcdproc, IfAbsent::fail);
        display_.reconfigure(std::move(config));
    } catch (const Error&) {
        lcdproc_.listen(display_.config().lcdproc, IfAbsent::insist);
        throw;
    }
}

} // namespace hd44780
