#include "lcdpages/service.h"

#include "lcdpages/inspect/values_socket.h"
#include "lcdpages/presenter.h"
#include "runtime/logging.h"

#include <csignal>

namespace hd44780::pages {
namespace {

/// False if the file has a mistake.
bool reload(Presenter& presenter, const FileLocation& location) {
    PagesFile file;
    try {
        file = load_pages(location);
    } catch (const Error& error) {
        log::error(fmt::format("{}; the pages stay as they were", error.what()));
        return false;
    }
    presenter.show(std::move(file));
    return true;
}

} // namespace

void run_service(PagesFile file, const FileLocation& location, const Arguments& arguments) {
    block_signals({SIGTERM, SIGINT, SIGHUP, SIGCHLD});
    EventLoop loop;
    Presenter presenter(loop, {.socket = arguments.socket, .instance = arguments.instance});
    const SignalWatch on_terminate(loop, SIGTERM, [&] { loop.stop(); });
    const SignalWatch on_interrupt(loop, SIGINT, [&] { loop.stop(); });
    std::size_t shown = location.fingerprint();
    const SignalWatch on_hang_up(loop, SIGHUP, [&] {
        if (reload(presenter, location))
            shown = location.fingerprint();
    });
    const auto needs_reload = [&] { return location.fingerprint() != shown; };
    std::unique_ptr<ValuesServer> values_server;
    // The pages do without it.
    run_callback([&] { values_server = ValuesServer::for_service(loop, arguments, needs_reload); });
    presenter.show(std::move(file));
    loop.run();
}

} // namespace hd44780::pages
