#include "arguments.h"
#include "base/strings.h"
#include "logging.h"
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
    for (const int signal : {SIGTERM, SIGINT, SIGHUP, SIGPIPE})
        sigaddset(&signals, signal);
    ::pthread_sigmask(SIG_BLOCK, &signals, nullptr);

    // The usual soft limit of 1,024 descriptors is too low for as many clients.
    rlimit files{};
    if (::getrlimit(RLIMIT_NOFILE, &files) == 0) {
        files.rlim_cur = files.rlim_max;
        ::setrlimit(RLIMIT_NOFILE, &files);
    }
}

void serve(const Arguments& arguments, Config config) {
    prepare_process();
    EventLoop loop;
    const SignalWatch terminate(loop, SIGTERM, [&] { loop.stop(); });
    const SignalWatch interrupt(loop, SIGINT, [&] { loop.stop(); });
    const SignalWatch hang_up(loop, SIGHUP, [&] { loop.stop(); });

    // The socket comes first: a second daemon must find out before it touches a pin.
    const UnixListener listener(arguments.socket);
    Display display(loop, std::move(config));
    const Server server(loop, listener.fd(), native_protocol(display));
    const BusLink bus(loop, display, arguments.bus, arguments.instance);

    const Geometry& geometry = display.scene().geometry();
    log::info(fmt::format("{}x{} module on {}; listening on {}", geometry.columns, geometry.rows,
                          display.report().health.hardware, arguments.socket));
    loop.run();
}

int exit_status(ErrorCode code) {
    switch (code) {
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
    try {
        const auto arguments = parse_arguments(argc, argv);
        if (!arguments)
            return 0;
        log::start(arguments->log_level);
        Config config = arguments->load();
        if (arguments->check_config)
            fmt::print("{} is valid\n", config.path.empty() ? "the setup" : printable(config.path));
        else
            serve(*arguments, std::move(config));
        return 0;
    } catch (const Error& error) {
        log::error(error.what());
        return exit_status(error.code());
    } catch (const std::exception& error) {
        log::error(error.what());
        return 1;
    }
}
