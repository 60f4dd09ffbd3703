#include "base/error.h"
#include "base/strings.h"
#include "lcdpages/arguments.h"
#include "lcdpages/inspect/listing.h"
#include "lcdpages/inspect/preview.h"
#include "lcdpages/inspect/snapshot.h"
#include "lcdpages/inspect/values_socket.h"
#include "lcdpages/service.h"
#include "lcdpages/system_server.h"
#include "lcdpages/values/sandbox.h"
#include "runtime/logging.h"

#include <malloc.h>
#include <sysexits.h>
#include <unistd.h>

#include <algorithm>
#include <clocale>
#include <csignal>

namespace hd44780::pages {
namespace {

void print_check(const FileLocation& location) {
    if (location.is_left_out())
        fmt::print("{} does not exist, so the built-in pages show\n", printable(location.path()));
    else
        fmt::print("{} is valid\n", printable(location.path()));
}

/// Returns the exit status.
int act_on(const Arguments& arguments) {
    if (arguments.serve_system) {
        serve_system_action(STDIN_FILENO, arguments.config);
        return 0;
    }
    const FileLocation location(arguments.config, arguments.instance);
    const client::Target target{.socket = arguments.socket, .instance = arguments.instance};
    if (arguments.starter) {
        const Geometry size = arguments.size ? *arguments.size : module_of_daemon(target).geometry;
        fmt::print("{}", starter_file(*arguments.starter, size, arguments.keys));
        return 0;
    }
    if (arguments.values && !arguments.check_config && !arguments.here && !arguments.wait &&
        arguments.config.empty()) {
        if (const std::optional<int> status = print_values_of_service(arguments.instance))
            return *status;
    }
    const bool warns = arguments.check_config || arguments.preview;
    PagesFile file = load_pages(location, warns ? Warnings::wanted : Warnings::not_wanted);
    std::ranges::for_each(file.warnings, log::warning);
    if (arguments.check_config) {
        print_check(location);
    } else if (arguments.values) {
        print_values(std::move(file), target, arguments.wait);
        if (!arguments.here)
            say_that_service_may_differ(arguments.instance);
    } else if (arguments.preview) {
        preview_pages(
            file, target,
            {.size = arguments.size, .png = arguments.png, .stream_patience = arguments.wait});
    } else {
        run_service(std::move(file), location, arguments);
    }
    return 0;
}

int exit_status_for(const Error& error) {
    if (error.code() == ErrorCode::syntax)
        return 2;
    if (error.code() == ErrorCode::config)
        return EX_CONFIG;
    if (error.code() == ErrorCode::cancelled)
        return 128 + SIGINT;
    return 1;
}

int run(int argc, char** argv) {
    try {
        log::start_plain("lcdpages");
        drop_needless_capability();
        const std::optional<Arguments> arguments = parse_arguments(argc, argv);
        if (!arguments)
            return 0;
        log::set_level(arguments->log_level);
        return act_on(*arguments);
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
    ::mallopt(M_MMAP_THRESHOLD, 64 * 1024); // So that a large reading's memory is given back.
#endif
    const int status = hd44780::pages::run(argc, argv);
    // A reading's thread may still run, so nothing that it uses is destroyed.
    std::quick_exit(std::fflush(stdout) == 0 ? status : 1);
}
