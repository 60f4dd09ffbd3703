#include "lcdpages/arguments.h"

#include "base/error.h"
#include "base/keys.h"
#include "base/strings.h"
#include "base/values.h"
#include "flags/flag_parser.h"
#include "lcdpages/flags.h"
#include "protocol/socket_path.h"
#include "runtime/logging.h"

#include <sys/un.h>

namespace hd44780::pages {
namespace {

void read_starter(const std::string& kind, const std::string& keys, Arguments& given) {
    if (!kind.empty())
        given.starter = static_cast<StarterKind>(
            parse_choice("--starter", kind, split(flags::starter.choices, '|')));
    if (keys.empty())
        return;
    if (!given.starter)
        throw Error(ErrorCode::syntax, "--keys needs --starter");
    for (const std::string_view key : split(keys, ','))
        given.keys.insert(parse_key_name(trim(key)));
}

} // namespace

std::optional<Arguments> parse_arguments(int argc, char** argv) {
    Arguments given;
    std::string size;
    std::string wait;
    std::string starter;
    std::string keys;
    std::string log_level = "info";
    FlagParser parser("lcdpages", "Shows status pages on the character LCD that hd44780d drives.");
    parser.set_footer(
        [] { return "With no pages in the file, it shows built-in ones. See man lcdpages."; });
    parser.add_version();
    parser.add_value(flags::config, given.config);
    parser.add_value(flags::socket, given.socket);
    parser.add_value(flags::instance, given.instance);
    parser.add_switch(flags::check_config, given.check_config);
    parser.add_switch(flags::values, given.values);
    parser.add_switch(flags::here, given.here);
    parser.add_switch(flags::preview, given.preview);
    parser.add_value(flags::size, size);
    parser.add_value(flags::png, given.png);
    parser.add_value(flags::wait, wait);
    parser.add_value(flags::starter, starter);
    parser.add_value(flags::keys, keys);
    parser.add_value(flags::log_level, log_level);
    parser.add_switch(flags::serve_system, given.serve_system);
    try {
        if (!parser.parse({argv + 1, argv + argc}))
            return std::nullopt;
        if (!given.instance.empty())
            check_instance_name(given.instance);
        if (!given.socket.empty())
            unix_address(given.socket);
        if (!size.empty())
            given.size = Geometry::parse(size);
        if (!wait.empty())
            given.wait = parse_duration("--wait", wait);
        if (given.wait && !given.values && !given.preview)
            throw Error(ErrorCode::syntax, "--wait needs --values or --preview");
        given.log_level = parse_choice("--log-level", log_level, log::level_names());
        read_starter(starter, keys, given);
        if (given.size && !given.preview && !given.starter)
            throw Error(ErrorCode::syntax, "--size needs --preview or --starter");
        if (!given.png.empty() && !given.preview)
            throw Error(ErrorCode::syntax, "--png needs --preview");
        if (given.here && !given.values)
            throw Error(ErrorCode::syntax, "--here needs --values");
        if (given.preview && given.values)
            throw Error(ErrorCode::syntax, "give either --preview or --values");
    } catch (const std::runtime_error& error) {
        throw Error(ErrorCode::syntax, "{}; see lcdpages --help", error.what());
    }
    return given;
}

} // namespace hd44780::pages
