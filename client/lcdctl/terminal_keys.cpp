#include "lcdctl/terminal_keys.h"

#include "base/strings.h"
#include "base/utf8.h"

#include <poll.h>
#include <termios.h>

#include <csignal>

namespace hd44780::client {
namespace {

termios usual_terminal;

void restore_terminal() {
    ::tcsetattr(STDIN_FILENO, TCSANOW, &usual_terminal);
}

/// Takes one escape sequence off the front of `typed`, and gives its arrow, or nothing.
std::string take_sequence(std::string_view& typed) {
    const std::size_t last = std::min(typed.find_first_not_of("0123456789;", 2), typed.size() - 1);
    const char final_byte = typed[last];
    typed.remove_prefix(last + 1);
    switch (final_byte) {
    case 'A':
        return "up";
    case 'B':
        return "down";
    case 'C':
        return "right";
    case 'D':
        return "left";
    default:
        return "";
    }
}

/// Takes one key off the front of `typed`. Empty for one that has no name.
std::string take_typed_key(std::string_view& typed) {
    if (typed.starts_with("\x1b[") || typed.starts_with("\x1bO"))
        return take_sequence(typed);
    const std::size_t length = std::max<std::size_t>(1, first_character(typed).length);
    std::string key(typed.substr(0, length));
    typed.remove_prefix(length);
    if (key == "\n" || key == "\r")
        return "enter";
    if (key == "\x1b" || key == "\x7f" || key == "\b")
        return "escape";
    if (key == " ")
        return "space";
    if (printable(key) != key)
        return "";
    return key;
}

} // namespace

bool TerminalKeys::are_possible() {
    return ::isatty(STDOUT_FILENO) != 0 && ::tcgetpgrp(STDIN_FILENO) == ::getpgrp();
}

TerminalKeys::TerminalKeys(const Target& target) : link_(target) {
    ::tcgetattr(STDIN_FILENO, &usual_terminal);
    struct sigaction action {};
    action.sa_handler = [](int signal) {
        restore_terminal();
        ::raise(signal);
    };
    action.sa_flags = SA_RESETHAND;
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT})
        ::sigaction(signal, &action, nullptr);
    termios unbuffered = usual_terminal;
    unbuffered.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO);
    unbuffered.c_cc[VMIN] = 1;
    unbuffered.c_cc[VTIME] = 0;
    ::tcsetattr(STDIN_FILENO, TCSANOW, &unbuffered);
}

TerminalKeys::~TerminalKeys() {
    restore_terminal();
}

void TerminalKeys::serve_until_news(const Link& other) {
    while (!other.has_line()) {
        std::array<pollfd, 2> sources{{{other.descriptor(), POLLIN, 0}, {STDIN_FILENO, POLLIN, 0}}};
        if (::poll(sources.data(), sources.size(), -1) < 0 || sources[0].revents != 0)
            return;
        std::array<char, 4096> block{};
        const ssize_t count = ::read(STDIN_FILENO, block.data(), block.size());
        if (count <= 0)
            return;
        for (std::string_view typed(block.data(), count); !typed.empty();) {
            if (const std::string key = take_typed_key(typed); !key.empty()) {
                link_.send("press -- " + key);
                link_.receive();
            }
        }
    }
}

} // namespace hd44780::client
