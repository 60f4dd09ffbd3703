#include "base/strings.h"
#include "daemon.h"
#include "doctor/diagnosis.h"
#include "doctor/warnings.h"
#include "input/keyboard.h"
#include "module/devices.h"
#include "module/light_helper.h"
#include "runtime/logging.h"
#include "runtime/service_manager.h"

#include <sys/resource.h>
#include <sysexits.h>

#include <csignal>

namespace hd44780 {
namespace {

void prepare_process() {
    // Before any thread starts, so that all inherit the mask and the event loop gets the signals.
    sigset_t signals;
    sigemptyset(&signals);
    for (const int signal : {SIGTERM, SIGINT, SIGHUP, SIGPIPE, SIGXFSZ})
        sigaddset(&signals, signal);
    ::pthread_sigmask(SIG_BLOCK, &signals, nullptr);

    // The usual soft limit of 1,024 descriptors is too low for as many clients.
    rlimit files{};
    if (::getrlimit(RLIMIT_NOFILE, &files) == 0) {
        files.rlim_cur = files.rlim_max;
        ::setrlimit(RLIMIT_NOFILE, &files);
    }
}

int exit_status(const std::exception& failure) {
    const auto* error = dynamic_cast<const Error*>(&failure);
    switch (error != nullptr ? error->code() : ErrorCode::failed) {
    case ErrorCode::syntax:
        return 2;
    case ErrorCode::config:
    case ErrorCode::not_found:
        return EX_CONFIG;
    case ErrorCode::device:
        return EX_UNAVAILABLE;
    case ErrorCode::permission:
        return EX_NOPERM;
    default:
        return 1;
    }
}

} // namespace
} // namespace hd44780

int main(int argc, char** argv) {
    using namespace hd44780;
    Fd inherited;
    try {
        inherited = inherited_socket();
        const auto arguments = parse_arguments(argc, argv);
        if (!arguments)
            return 0;
        log::start(arguments->log_level);
        if (arguments->diagnose) {
            const auto load = [&] { return arguments->load(); };
            fmt::print("{}\n", diagnose_alone(load, read_key_levels).dump());
            return 0;
        }
        if (arguments->serve_light) {
            serve_backlight(STDIN_FILENO);
            return 0;
        }
        Config config = arguments->load();
        if (arguments->list_devices) {
            for (const std::string& path : devices_of(config.hardware))
                fmt::print("{}\n", path);
            return 0;
        }
        review(config, *arguments);
        if (arguments->check_config) {
            if (const auto warning = warn_of_absent_lines(config.hardware))
                log::warning(*warning);
            fmt::print("{} is valid\n",
                       config.path.empty() ? "the built-in configuration" : printable(config.path));
            return 0;
        }
        prepare_process();
        Daemon(*arguments, std::move(config), inherited).run();
        return 0;
    } catch (const std::exception& error) {
        log::error(error.what());
        report_failed_start(inherited, error.what());
        return exit_status(error);
    }
}
