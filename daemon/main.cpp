#include "arguments.h"
#include "base/strings.h"
#include "diagnosis.h"
#include "lcdproc/front_end.h"
#include "logging.h"
#include "service_manager.h"
#include "socket/server.h"
#include "socket/session.h"
#include "socket/unix_listener.h"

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

void reload(const Arguments& arguments, lcdproc::FrontEnd& lcdproc) {
    try {
        lcdproc.reconfigure(arguments.load());
        log::info("reloaded the configuration");
    } catch (const Error& error) {
        log::error(fmt::format("keeping the old configuration: {}", error.what()));
    }
}

void serve(const Arguments& arguments, Config config, const Fd& inherited) {
    prepare_process();
    EventLoop loop;
    const SignalWatch terminate(loop, SIGTERM, [&] { loop.stop(); });
    const SignalWatch interrupt(loop, SIGINT, [&] { loop.stop(); });
    // The socket comes first: a second daemon must find out before it touches a pin.
    std::optional<UnixListener> own;
    const int listener = inherited ? inherited.get() : own.emplace(arguments.socket).fd();
    const IfAbsent if_absent = arguments.wait_for_hardware ? IfAbsent::wait : IfAbsent::fail;
    Display display(loop, std::move(config), arguments.state_file, if_absent);
    lcdproc::FrontEnd lcdproc(loop, display, if_absent);
    const Server server(loop, listener, native_protocol(display));
    const BusLink bus(loop, display, arguments.bus, arguments.instance);
    const SignalWatch hang_up(loop, SIGHUP, [&] { reload(arguments, lcdproc); });
    const ServiceManager manager(loop, display);

    log::info(summary_of(display));
    if (own)
        log::info("listening on " + arguments.socket);
    loop.run();
}

int exit_status(const std::exception& failure) {
    const auto* error = dynamic_cast<const Error*>(&failure);
    switch (error != nullptr ? error->code() : ErrorCode::failed) {
    case ErrorCode::syntax:
        return 2;
    case ErrorCode::config:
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
            fmt::print("{}\n", diagnose_alone([&] { return arguments->load(); }).dump());
            return 0;
        }
        Config config = arguments->load();
        if (arguments->check_config)
            fmt::print("{} is valid\n", config.path.empty() ? "the setup" : printable(config.path));
        else
            serve(*arguments, std::move(config), inherited);
        return 0;
    } catch (const std::exception& error) {
        log::error(error.what());
        report_failed_start(inherited, error.what());
        return exit_status(error);
    }
}
