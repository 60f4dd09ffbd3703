#include "lcdctl/setup/dialogue.h"

#include "base/strings.h"
#include "base/values.h"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <csignal>

namespace hd44780::client {
namespace {

constexpr std::array ending_signals{SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};
volatile std::sig_atomic_t interrupted = 0;

/// A signal that comes between the test and the wait must not be missed.
void await_input() {
    sigset_t blocked;
    sigset_t before;
    sigemptyset(&blocked);
    for (const int signal : ending_signals)
        sigaddset(&blocked, signal);
    ::sigprocmask(SIG_BLOCK, &blocked, &before);
    pollfd input{STDIN_FILENO, POLLIN, 0};
    if (interrupted == 0)
        ::ppoll(&input, 1, nullptr, &before);
    ::sigprocmask(SIG_SETMASK, &before, nullptr);
    stop_if_interrupted();
}

std::string read_answer() {
    std::string line;
    char byte = 0;
    while (byte != '\n') {
        await_input();
        if (::read(STDIN_FILENO, &byte, 1) <= 0) {
            fmt::print("\n");
            throw Error(ErrorCode::cancelled,
                        "no answer came, and nothing was changed; in a script, give --yes");
        }
        if (line.size() < 1024)
            line += byte;
    }
    return std::string(trim(line));
}

} // namespace

void catch_interruptions() {
    struct sigaction action {};
    action.sa_handler = [](int) { interrupted = 1; };
    action.sa_flags = SA_RESTART;
    for (const int signal : ending_signals)
        ::sigaction(signal, &action, nullptr);
}

void stop_if_interrupted() {
    if (interrupted != 0)
        throw Error(ErrorCode::cancelled, "interrupted; nothing was changed");
}

void say(std::string_view text) {
    fmt::print("{}\n", wrapped("", printable(text), 0));
    std::fflush(stdout); // So that in a log an error comes after it.
}

void ask(std::string_view question, std::string_view usual,
         const std::function<void(const std::string&)>& take) {
    for (;;) {
        fmt::print("{} ", wrapped("", printable(question), 0));
        if (!usual.empty())
            fmt::print("[{}] ", usual);
        std::fflush(stdout);
        const std::string answer = read_answer();
        try {
            take(answer.empty() ? std::string(usual) : answer);
            return;
        } catch (const Error& error) {
            say(fmt::format("Sorry: {}.", error.what()));
        }
    }
}

bool confirm(std::string_view question, bool usual) {
    bool agreed = false;
    ask(question, usual ? "yes" : "no", [&](const std::string& answer) {
        agreed = parse_choice("the answer", answer.substr(0, 1), {"y", "n"}) == 0;
    });
    return agreed;
}

std::size_t choose(std::string_view question, const std::vector<std::string>& choices,
                   bool has_usual) {
    fmt::print("\n");
    say(question);
    for (std::size_t i = 0; i < choices.size(); ++i)
        fmt::print("{}\n", wrapped(fmt::format("  {})", i + 1), printable(choices[i]), 5));
    std::size_t chosen = 0;
    ask("Which?", has_usual ? "1" : "", [&](const std::string& answer) {
        chosen = parse_integer("the answer", answer, 1, static_cast<int>(choices.size())) - 1;
    });
    return chosen;
}

} // namespace hd44780::client
