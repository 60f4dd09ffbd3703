#include "arguments.h"

#include "base/strings.h"
#include "base/values.h"
#include "protocol/socket_path.h"
#include "runtime/logging.h"

#include <CLI/CLI.hpp>

#include <cstdlib>

namespace hd44780 {
namespace {

const char* default_bus() {
    if (::geteuid() == 0)
        return "system";
    return std::getenv("DBUS_SESSION_BUS_ADDRESS") != nullptr ? "session" : "none";
}

std::string default_socket(const std::string& instance) {
    return ::geteuid() == 0 ? system_socket_path(instance) : user_socket_path(instance);
}

std::string state_file_for(std::string folder, const Arguments& given) {
    // What systemd's StateDirectory= and RuntimeDirectory= set.
    for (const char* variable : {"STATE_DIRECTORY", "RUNTIME_DIRECTORY"}) {
        if (const char* value = std::getenv(variable); value != nullptr && folder.empty())
            folder = split(value, ':').front();
    }
    return folder.empty() ? given.socket + ".state"
                          : fmt::format("{}/{}.state", folder, given.instance);
}

} // namespace

Config Arguments::load() const {
    Config loaded = config.empty() ? Config{} : load_config(config);
    if (simulate)
        hd44780::simulate(loaded, simulated_size);
    // The helper knows only the configurations in their usual place.
    if (config == config_path(instance))
        loaded.hardware.backlight.helper = {light_helper, instance};
    return loaded;
}

std::optional<Arguments> parse_arguments(int argc, char** argv) {
    Arguments given{std::string(main_instance)};
    std::string size;
    std::string state_folder;
    std::string bus = default_bus();
    std::string level = "info";

    CLI::App app("Drives an HD44780 character LCD, and lets many programs share it.", "hd44780d");
    app.footer("Examples:\n"
               "  hd44780d --simulate=16x2        try it with no hardware, then use lcdctl\n"
               "  hd44780d --config lcd.toml      drive the module that the file describes");
    app.set_version_flag("--version", "hd44780d " HD44780D_VERSION);
    app.add_option("--config", given.config, "Default: /etc/hd44780d/INSTANCE.toml")
        ->type_name("FILE");
    const CLI::Option* simulate =
        app.add_option("--simulate", size, "Use a simulated module, and touch no pin")
            ->expected(0, 1)
            ->type_name("[SIZE]");
    app.add_option("--socket", given.socket, "Default for root: /run/hd44780d/INSTANCE.sock")
        ->type_name("PATH");
    app.add_option("--dbus", bus, "system, session or none. Default for root: system")
        ->type_name("BUS");
    app.add_option("--state-dir", state_folder, "Where to keep the screen. Default: by the socket")
        ->type_name("DIR");
    app.add_option("--instance", given.instance, "Which of several modules. Default: main")
        ->type_name("NAME");
    app.add_flag("--wait-for-hardware", given.wait_for_hardware,
                 "If the chip or a line cannot be had yet, keep trying");
    app.add_flag("--check-config", given.check_config, "Check the configuration, and exit");
    app.add_flag("--diagnose", given.diagnose, "Test the setup for lcdctl doctor, and exit");
    app.add_flag("--list-devices", given.list_devices, "Print the device files it needs, and exit");
    app.add_option("--light-helper", given.light_helper,
                   "The socket of a helper that writes to sysfs")
        ->envname("HD44780D_LIGHT_HELPER")
        ->type_name("PATH");
    app.add_flag("--serve-light", given.serve_light, "Be that helper, on standard input");
    app.add_option("--log-level", level, "debug, info, warning or error. Default: info")
        ->type_name("LEVEL");

    try {
        app.parse(argc, argv);
        check_instance_name(given.instance);
        given.bus =
            static_cast<BusKind>(parse_choice("--dbus", bus, {"system", "session", "none"}));
        given.log_level =
            parse_choice("--log-level", level == "warn" ? "warning" : level, log::level_names());
        if (!size.empty())
            given.simulated_size = Geometry::parse(size);
    } catch (const CLI::Success& done) {
        app.exit(done);
        return std::nullopt;
    } catch (const std::runtime_error& error) {
        throw Error(ErrorCode::syntax, "{}; see hd44780d --help", error.what());
    }
    given.simulate = simulate->count() > 0;
    if (given.config.empty() && !given.simulate)
        given.config = config_path(given.instance);
    if (given.socket.empty())
        given.socket = default_socket(given.instance);
    given.state_file = state_file_for(state_folder, given);
    return given;
}

} // namespace hd44780
