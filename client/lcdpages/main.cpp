#include "base/error.h"
#include "base/strings.h"
#include "lcdpages/arguments.h"
#include "lcdpages/listing.h"
#include "lcdpages/service.h"
#include "runtime/logging.h"

#include <malloc.h>
#include <sysexits.h>

#include <clocale>

namespace hd44780::pages {
namespace {

void act_on(const Arguments& arguments) {
    const FileLocation location(arguments.config, arguments.instance);
    PagesFile file = load_pages(location);
    if (arguments.check_config) {
        if (location.is_left_out())
            fmt::print("{} does not exist, so the built-in pages show\n",
                       printable(location.path()));
        else
            fmt::print("{} is valid\n", printable(location.path()));
    } else if (arguments.values) {
        fmt::print("{}", list_values(std::move(file.sources)));
    } else {
        run_service(std::move(file), location,
                    {.socket = arguments.socket, .instance = arguments.instance});
    }
}

int exit_status_for(const Error& error) {
    if (error.code() == ErrorCode::syntax)
        return 2;
    if (error.code() == ErrorCode::config)
        return EX_CONFIG;
    return 1;
}

int run(int argc, char** argv) {
    try {
        log::start_plain("lcdpages");
        if (const auto arguments = parse_arguments(argc, argv))
            act_on(*arguments);
        return 0;
    } catch (const Error& error) {
        log::error(error.what());
        return exit_status_for(error);
    } catch (const std::exception& error) {
        log::error(error.what());
        return 1;
    }
}

} // namespace
} // namespace hd44780::pages

int main(int argc, char** argv) {
    std::setlocale(LC_TIME, "");
#ifdef M_ARENA_MAX
    ::mallopt(M_ARENA_MAX, 1); // Or each reading's thread could keep memory of its own.
#endif
    const int status = hd44780::pages::run(argc, argv);
    // A reading's thread may still run, so nothing that it uses is destroyed.
    std::quick_exit(std::fflush(stdout) == 0 ? status : 1);
}
