#include "lcdpages/arguments.h"

#include "base/error.h"
#include "lcdpages/flags.h"
#include "protocol/socket_path.h"

#include <CLI/CLI.hpp>
#include <sys/un.h>

namespace hd44780::pages {
namespace {

void add_flag(CLI::App& app, const Flag& flag, std::string& value) {
    app.add_option(std::string(flag.name), value, std::string(flag.help))
        ->type_name(std::string(flag.placeholder));
}

void add_flag(CLI::App& app, const Flag& flag, bool& is_given) {
    app.add_flag(std::string(flag.name), is_given, std::string(flag.help));
}

} // namespace

std::optional<Arguments> parse_arguments(int argc, char** argv) {
    Arguments given;
    CLI::App app("Shows status pages on the character LCD that hd44780d drives.", "lcdpages");
    app.footer("With no pages in the file, it shows built-in ones. See man lcdpages.");
    app.set_version_flag("--version", "lcdpages " HD44780D_VERSION);
    add_flag(app, flags::config, given.config);
    add_flag(app, flags::socket, given.socket);
    add_flag(app, flags::instance, given.instance);
    add_flag(app, flags::check_config, given.check_config);
    add_flag(app, flags::values, given.values);
    try {
        app.parse(argc, argv);
        if (!given.instance.empty())
            check_instance_name(given.instance);
        if (!given.socket.empty())
            unix_address(given.socket);
    } catch (const CLI::Success& done) {
        app.exit(done);
        return std::nullopt;
    } catch (const std::runtime_error& error) {
        throw Error(ErrorCode::syntax, "{}; see lcdpages --help", error.what());
    }
    return given;
}

} // namespace hd44780::pages
