#include "lcdpages/service.h"

#include "lcdpages/inspect/values_socket.h"
#include "lcdpages/presenter.h"
#include "runtime/logging.h"

#include <csignal>

namespace hd44780::pages {
namespace {

/// Nothing, if the file has a mistake.
std::optional<PagesFile> read_again(const FileLocation& location) {
    try {
        return load_pages(location);
    } catch (const Error& error) {
        log::error(fmt::format("{}; the pages stay as they were", error.what()));
        return std::nullopt;
    }
}

} // namespace

void run_service(PagesFile file, const FileLocation& location, const Arguments& arguments) {
    block_signals({SIGTERM, SIGINT, SIGHUP, SIGCHLD});
    EventLoop loop;
    Presenter presenter(loop, {.socket = arguments.socket, .instance = arguments.instance});
    const SignalWatch on_terminate(loop, SIGTERM, [&] { loop.stop(); });
    const SignalWatch on_interrupt(loop, SIGINT, [&] { loop.stop(); });
    std::size_t shown = 0;
    const auto show = [&](PagesFile next) {
        shown = next.fingerprint;
        presenter.show(std::move(next));
    };
    const SignalWatch on_hang_up(loop, SIGHUP, [&] {
        if (std::optional<PagesFile> next = read_again(location))
            show(std::move(*next));
    });
    const auto needs_reload = [&] { return location.fingerprint() != shown; };
    std::unique_ptr<ValuesServer> values_server;
    // The pages do without it.
    run_callback([&] { values_server = ValuesServer::for_service(loop, arguments, needs_reload); });
    show(std::move(file));
    loop.run();
}

} // namespace hd44780::pages
