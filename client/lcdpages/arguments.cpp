#include "lcdpages/arguments.h"

#include "base/error.h"
#include "flags/flag_parser.h"
#include "lcdpages/flags.h"
#include "protocol/socket_path.h"

#include <sys/un.h>

namespace hd44780::pages {

std::optional<Arguments> parse_arguments(int argc, char** argv) {
    Arguments given;
    FlagParser parser("lcdpages", "Shows status pages on the character LCD that hd44780d drives.");
    parser.set_footer(
        [] { return "With no pages in the file, it shows built-in ones. See man lcdpages."; });
    parser.add_version();
    parser.add_value(flags::config, given.config);
    parser.add_value(flags::socket, given.socket);
    parser.add_value(flags::instance, given.instance);
    parser.add_switch(flags::check_config, given.check_config);
    parser.add_switch(flags::values, given.values);
    try {
        if (!parser.parse({argv + 1, argv + argc}))
            return std::nullopt;
        if (!given.instance.empty())
            check_instance_name(given.instance);
        if (!given.socket.empty())
            unix_address(given.socket);
    } catch (const std::runtime_error& error) {
        throw Error(ErrorCode::syntax, "{}; see lcdpages --help", error.what());
    }
    return given;
}

} // namespace hd44780::pages
