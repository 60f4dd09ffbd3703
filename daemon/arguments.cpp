#include "arguments.h"

#include "base/strings.h"
#include "base/values.h"
#include "config/reader.h"
#include "flags.h"
#include "flags/flag_parser.h"
#include "protocol/socket_path.h"
#include "runtime/logging.h"
#include "transports/transports.h"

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

} // namespace

Config Arguments::load() const {
    Config loaded;
    if (!config.empty())
        loaded =
            load_config(config, transport_kinds(), simulate ? make_simulator_transport() : nullptr);
    if (simulate)
        hd44780::simulate(loaded.hardware, simulated_size);
    loaded.has_simulate_flag = simulate;
    loaded.load_again = [arguments = *this] { return arguments.load(); };
    // The helper knows only the configurations in their usual place.
    if (config == config_path(instance))
        loaded.hardware.backlight.helper = {light_helper, instance};
    return loaded;
}

std::optional<Arguments> parse_arguments(int argc, char** argv) {
    Arguments given{std::string(main_instance)};
    std::optional<std::string> size;
    std::string state_folder;
    std::string bus = default_bus();
    std::string level = "info";

    FlagParser parser("hd44780d",
                      "Drives an HD44780 character LCD, and lets many programs share it.");
    parser.set_footer([] {
        return "Examples:\n"
               "  hd44780d --simulate=16x2        try it with no hardware, then use lcdctl\n"
               "  hd44780d --config lcd.toml      drive the module that the file describes";
    });
    parser.add_version();
    parser.add_value(daemon_flag("--config"), given.config);
    parser.add_optional_value(daemon_flag("--simulate"), size);
    parser.add_value(daemon_flag("--socket"), given.socket);
    parser.add_value(daemon_flag("--dbus"), bus);
    parser.add_value(daemon_flag("--state-dir"), state_folder);
    parser.add_value(daemon_flag("--instance"), given.instance);
    parser.add_switch(daemon_flag("--wait-for-hardware"), given.wait_for_hardware);
    parser.add_switch(daemon_flag("--check-config"), given.check_config);
    parser.add_switch(daemon_flag("--diagnose"), given.diagnose);
    parser.add_switch(daemon_flag("--list-devices"), given.list_devices);
    parser.add_value(daemon_flag("--light-helper"), given.light_helper, "HD44780D_LIGHT_HELPER");
    parser.add_switch(daemon_flag("--serve-light"), given.serve_light);
    parser.add_value(daemon_flag("--log-level"), level);

    try {
        if (!parser.parse({argv + 1, argv + argc}))
            return std::nullopt;
        check_instance_name(given.instance);
        given.bus =
            static_cast<BusKind>(parse_choice("--dbus", bus, {"system", "session", "none"}));
        if (level == "warn")
            level = "warning";
        given.log_level = parse_choice("--log-level", level, log::level_names());
        if (size && !size->empty())
            given.simulated_size = Geometry::parse(*size);
    } catch (const std::runtime_error& error) {
        throw Error(ErrorCode::syntax, "{}; see hd44780d --help", error.what());
    }
    given.simulate = size.has_value();
    if (given.config.empty() && !given.simulate)
        given.config = config_path(given.instance);
    if (given.socket.empty())
        given.socket = default_socket(given.instance);
    given.state_file = state_file_for(state_folder, given);
    return given;
}

} // namespace hd44780
