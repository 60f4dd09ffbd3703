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
/// True if it was standard input that ended the wait.
bool await_input(const std::vector<int>& others = {}, std::optional<Time> until = {}) {
    std::vector<pollfd> sources{{STDIN_FILENO, POLLIN, 0}};
    for (const int descriptor : others)
        sources.push_back({descriptor, POLLIN, 0});
    timespec timeout{};
    if (until) {
        const Duration left = std::max(*until - steady_now(), 0ns);
        timeout.tv_sec = left / 1s;
        timeout.tv_nsec = (left % 1s) / 1ns;
    }
    sigset_t blocked;
    sigset_t before;
    sigemptyset(&blocked);
    for (const int signal : ending_signals)
        sigaddset(&blocked, signal);
    ::sigprocmask(SIG_BLOCK, &blocked, &before);
    if (interrupted == 0)
        ::ppoll(sources.data(), sources.size(), until ? &timeout : nullptr, &before);
    ::sigprocmask(SIG_SETMASK, &before, nullptr);
    stop_if_interrupted();
    return sources.front().revents != 0;
}

struct InputEnded : Error {
    InputEnded()
        : Error(ErrorCode::cancelled, "the input ended before setup had its answer, so nothing was "
                                      "changed; in a script, give --yes") {}
};

std::string read_answer() {
    std::string line;
    char byte = 0;
    while (byte != '\n') {
        await_input();
        if (::read(STDIN_FILENO, &byte, 1) <= 0) {
            fmt::print("\n");
            throw InputEnded();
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

void say_with_command(std::string_view text, std::string_view command) {
    say(text);
    fmt::print("    {}\n", printable(command));
    std::fflush(stdout);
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
        const std::string letter = lowercase(answer.substr(0, 1));
        if (letter != "y" && letter != "n")
            throw Error(ErrorCode::invalid, "answer yes or no, not {}", quote(answer));
        agreed = letter == "y";
    });
    return agreed;
}

bool offer(std::string_view question) {
    try {
        return confirm(question, false);
    } catch (const InputEnded&) {
        if (::isatty(STDIN_FILENO) != 0)
            throw;
        return false;
    }
}

bool wait_for_enter(const std::vector<int>& descriptors, std::optional<Time> until) {
    if (!await_input(descriptors, until))
        return false;
    read_answer();
    return true;
}

std::size_t choose(std::string_view question, const std::vector<std::string>& choices,
                   bool has_usual) {
    fmt::print("\n");
    say(question);
    for (std::size_t i = 0; i < choices.size(); ++i)
        fmt::print("{}\n", wrapped(fmt::format("  {})", i + 1), printable(choices[i]), 5));
    std::size_t chosen = 0;
    ask("Which?", has_usual ? "1" : "", [&](const std::string& answer) {
        if (answer.empty())
            throw Error(ErrorCode::invalid, "type a number from 1 to {}", choices.size());
        chosen = parse_integer("the answer", answer, 1, static_cast<int>(choices.size())) - 1;
    });
    return chosen;
}

std::optional<std::size_t> offer_choice(std::string_view question,
                                        const std::vector<std::string>& choices) {
    try {
        return choose(question, choices);
    } catch (const InputEnded&) {
        if (::isatty(STDIN_FILENO) != 0)
            throw;
        return std::nullopt;
    }
}

} // namespace hd44780::client
