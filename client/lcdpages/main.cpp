#include "base/strings.h"
#include "lcdpages/listing.h"
#include "lcdpages/presenter.h"
#include "protocol/socket_path.h"
#include "settings/toml_text.h"

#include <CLI/CLI.hpp>
#include <malloc.h>
#include <sys/signalfd.h>
#include <sys/un.h>
#include <sysexits.h>

#include <clocale>
#include <csignal>

namespace hd44780::pages {
namespace {

struct Arguments {
    client::Target target;
    std::string config;
    bool check_config = false;
    bool values = false;

    std::string path() const {
        return !config.empty()
                   ? config
                   : fmt::format("/etc/hd44780d/pages/{}.toml",
                                 target.instance.empty() ? main_instance : target.instance);
    }
    /// Only the usual file may be missing.
    bool has_file() const {
        return !config.empty() || ::access(path().c_str(), F_OK) == 0 || errno != ENOENT;
    }
    PagesFile load() const {
        return has_file() ? parse_pages(read_settings(
                                            path(), "; without --config, the built-in pages show"),
                                        path())
                          : PagesFile();
    }
};

std::optional<Arguments> parse_arguments(int argc, char** argv) {
    Arguments given;
    CLI::App app("Shows status pages on the character LCD that hd44780d drives.", "lcdpages");
    app.footer("With no pages in the file, it shows built-in ones. See man lcdpages.");
    app.set_version_flag("--version", "lcdpages " HD44780D_VERSION);
    app.add_option("--config", given.config, "Default: /etc/hd44780d/pages/INSTANCE.toml")
        ->type_name("FILE");
    app.add_option("--socket", given.target.socket, "The daemon's socket, as $LCDCTL_SOCKET")
        ->type_name("PATH");
    app.add_option("--instance", given.target.instance, "Which of several modules. Default: main")
        ->type_name("NAME");
    app.add_flag("--check-config", given.check_config, "Check the file, and exit");
    app.add_flag("--values", given.values, "Print each value that a page can show, and exit");
    try {
        app.parse(argc, argv);
        if (!given.target.instance.empty())
            check_instance_name(given.target.instance);
        if (!given.target.socket.empty())
            unix_address(given.target.socket);
    } catch (const CLI::Success& done) {
        app.exit(done);
        return std::nullopt;
    } catch (const std::runtime_error& error) {
        throw Error(ErrorCode::syntax, "{}; see lcdpages --help", error.what());
    }
    return given;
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
    const Fd signals = catch_signals();
    auto presenter = std::make_unique<Presenter>(std::move(file), arguments.target);
    for (;;) {
        presenter->run(signals.get());
        signalfd_siginfo caught{};
        if (::read(signals.get(), &caught, sizeof caught) < 0 || caught.ssi_signo != SIGHUP)
            return presenter->leave();
        try {
            auto next = std::make_unique<Presenter>(arguments.load(), arguments.target);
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
        PagesFile file = arguments->load();
        if (arguments->check_config)
            fmt::print("{} {}\n", printable(arguments->path()),
                       arguments->has_file() ? "is valid"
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
