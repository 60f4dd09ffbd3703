#include "lcdpages/arguments.h"

#include "base/error.h"
#include "protocol/socket_path.h"

#include <CLI/CLI.hpp>
#include <sys/un.h>

namespace hd44780::pages {

std::optional<Arguments> parse_arguments(int argc, char** argv) {
    Arguments given;
    CLI::App app("Shows status pages on the character LCD that hd44780d drives.", "lcdpages");
    app.footer("With no pages in the file, it shows built-in ones. See man lcdpages.");
    app.set_version_flag("--version", "lcdpages " HD44780D_VERSION);
    app.add_option("--config", given.config, "Default: /etc/hd44780d/pages/INSTANCE.toml")
        ->type_name("FILE");
    app.add_option("--socket", given.socket, "The daemon's socket, as $LCDCTL_SOCKET")
        ->type_name("PATH");
    app.add_option("--instance", given.instance, "Which of several modules. Default: main")
        ->type_name("NAME");
    app.add_flag("--check-config", given.check_config, "Check the file, and exit");
    app.add_flag("--values", given.values, "Print each value that a page can show, and exit");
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
