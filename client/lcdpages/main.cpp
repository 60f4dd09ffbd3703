#include "base/strings.h"
#include "lcdpages/arguments.h"
#include "lcdpages/listing.h"
#include "lcdpages/presenter.h"
#include "protocol/socket_path.h"
#include "settings/toml_text.h"

#include <malloc.h>
#include <sys/signalfd.h>
#include <sysexits.h>
#include <unistd.h>

#include <clocale>
#include <csignal>

namespace hd44780::pages {
namespace {

std::string path_of(const Arguments& given) {
    return !given.config.empty()
               ? given.config
               : fmt::format("/etc/hd44780d/pages/{}.toml",
                             given.instance.empty() ? main_instance : given.instance);
}

/// Only the usual file may be missing.
bool has_file(const Arguments& given) {
    return !given.config.empty() || ::access(path_of(given).c_str(), F_OK) == 0 || errno != ENOENT;
}

PagesFile load(const Arguments& given) {
    if (!has_file(given))
        return {};
    const std::string path = path_of(given);
    return parse_pages(read_settings(path, "; without --config, the built-in pages show"), path);
}

/// Before any thread starts, so that all inherit the mask.
Fd catch_signals() {
    sigset_t signals;
    sigemptyset(&signals);
    for (const int signal : {SIGTERM, SIGINT, SIGHUP})
        sigaddset(&signals, signal);
    ::pthread_sigmask(SIG_BLOCK, &signals, nullptr);
    Fd caught(::signalfd(-1, &signals, SFD_CLOEXEC));
    if (!caught)
        throw os_error(ErrorCode::failed, "catch signals");
    return caught;
}

void present(const Arguments& arguments, PagesFile file) {
    const client::Target target{.socket = arguments.socket, .instance = arguments.instance};
    const Fd signals = catch_signals();
    auto presenter = std::make_unique<Presenter>(std::move(file), target);
    for (;;) {
        presenter->run(signals.get());
        signalfd_siginfo caught{};
        if (::read(signals.get(), &caught, sizeof caught) < 0 || caught.ssi_signo != SIGHUP)
            return presenter->leave();
        try {
            auto next = std::make_unique<Presenter>(load(arguments), target);
            presenter->leave();
            presenter = std::move(next);
        } catch (const Error& error) {
            tell(fmt::format("{}; the pages stay as they were", error.what()));
        }
    }
}

int run(int argc, char** argv) {
    try {
        const auto arguments = parse_arguments(argc, argv);
        if (!arguments)
            return 0;
        PagesFile file = load(*arguments);
        if (arguments->check_config)
            fmt::print("{} {}\n", printable(path_of(*arguments)),
                       has_file(*arguments) ? "is valid"
                                            : "does not exist, so the built-in pages show");
        else if (arguments->values)
            fmt::print("{}", list_values(std::move(file.sources)));
        else
            present(*arguments, std::move(file));
        return 0;
    } catch (const Error& error) {
        tell(error.what());
        return error.code() == ErrorCode::syntax   ? 2
               : error.code() == ErrorCode::config ? EX_CONFIG
                                                   : 1;
    } catch (const std::exception& error) {
        tell(error.what());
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
