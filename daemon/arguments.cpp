#include "arguments.h"

#include "base/strings.h"
#include "base/values.h"
#include "config/reader.h"
#include "flags.h"
#include "protocol/socket_path.h"
#include "runtime/logging.h"
#include "transports/transports.h"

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
    if (folder.empty())
        return given.socket + ".state";
    return fmt::format("{}/{}.state", folder, given.instance);
}

CLI::Option* add_option(CLI::App& app, const Flag& flag, std::string& value) {
    return app.add_option(std::string(flag.name), value, std::string(flag.help))
        ->type_name(std::string(flag.placeholder));
}

void add_switch(CLI::App& app, const Flag& flag, bool& value) {
    app.add_flag(std::string(flag.name), value, std::string(flag.help));
}

} // namespace

Config Arguments::load() const {
    Config loaded;
    if (!config.empty())
        loaded = load_config(config, transport_kinds());
    if (simulate)
        hd44780::simulate(loaded.hardware, simulated_size);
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
    add_option(app, daemon_flag("--config"), given.config);
    const CLI::Option* simulate = add_option(app, daemon_flag("--simulate"), size)->expected(0, 1);
    add_option(app, daemon_flag("--socket"), given.socket);
    add_option(app, daemon_flag("--dbus"), bus);
    add_option(app, daemon_flag("--state-dir"), state_folder);
    add_option(app, daemon_flag("--instance"), given.instance);
    add_switch(app, daemon_flag("--wait-for-hardware"), given.wait_for_hardware);
    add_switch(app, daemon_flag("--check-config"), given.check_config);
    add_switch(app, daemon_flag("--diagnose"), given.diagnose);
    add_switch(app, daemon_flag("--list-devices"), given.list_devices);
    add_option(app, daemon_flag("--light-helper"), given.light_helper)
        ->envname("HD44780D_LIGHT_HELPER");
    add_switch(app, daemon_flag("--serve-light"), given.serve_light);
    add_option(app, daemon_flag("--log-level"), level);

    try {
        app.parse(argc, argv);
        check_instance_name(given.instance);
        given.bus =
            static_cast<BusKind>(parse_choice("--dbus", bus, {"system", "session", "none"}));
        if (level == "warn")
            level = "warning";
        given.log_level = parse_choice("--log-level", level, log::level_names());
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
