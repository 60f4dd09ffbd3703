#pragma once

#include "base/strings.h"
#include "runtime/event_loop.h"
#include "runtime/server/unix_listener.h"

#include <fmt/core.h>
#include <sys/socket.h>

#include <array>

namespace hd44780::pages {

/// An MPD for one client at a time, on the test's own loop. Like the real one, it hangs up on any
/// command but `noidle` during `idle`.
class MpdStandIn {
public:
    MpdStandIn(EventLoop& loop, const std::string& path)
        : loop_(loop), listener_(path),
          listener_watch_(loop, listener_.fd(), [this] { accept(); }) {}

    std::string state = "stop";
    int volume = 50; ///< -1 for no mixer.
    int mixer_step = 1;
    int queue_length = 1;
    std::string song = "Title: One\n";
    std::string refusal;               ///< If given, the answer to each command.
    std::vector<std::string> commands; ///< Without those that only ask.

    bool is_idle() const { return is_idle_; }

    /// Tells the client that the members have changed.
    void announce() {
        has_news_ = true;
        if (is_idle_)
            end_idle();
    }

    void hang_up() {
        watch_.reset();
        client_ = {};
        is_idle_ = false;
        input_.clear();
    }

private:
    void accept() {
        hang_up();
        client_ = Fd(::accept4(listener_.fd(), nullptr, nullptr, SOCK_CLOEXEC));
        watch_.emplace(loop_, client_.get(), [this] { receive(); });
        say("OK MPD 0.23.5\n");
    }

    void say(const std::string& text) const {
        ::send(client_.get(), text.data(), text.size(), MSG_NOSIGNAL);
    }

    void end_idle() {
        say(has_news_ ? "changed: player\nOK\n" : "OK\n");
        has_news_ = false;
        is_idle_ = false;
    }

    void receive() {
        std::array<char, 4096> bytes{};
        const ssize_t count = ::recv(client_.get(), bytes.data(), bytes.size(), 0);
        if (count <= 0) {
            hang_up();
            return;
        }
        input_.append(bytes.data(), count);
        for (std::size_t end = input_.find('\n'); end != input_.npos; end = input_.find('\n')) {
            const std::string line = input_.substr(0, end);
            input_.erase(0, end + 1);
            answer(line);
        }
    }

    void answer(const std::string& line) {
        if (line == "noidle") {
            if (is_idle_)
                end_idle();
        } else if (is_idle_) {
            hang_up();
        } else if (line.starts_with("idle")) {
            is_idle_ = true;
            if (has_news_)
                end_idle();
        } else if (line == "command_list_end") {
            say(fmt::format("volume: {}\nplaylistlength: {}\nstate: {}\n{}OK\n", volume,
                            queue_length, state, song));
        } else if (line != "command_list_begin" && line != "status" && line != "currentsong") {
            obey(line);
        }
    }

    void obey(const std::string& line) {
        commands.push_back(line);
        if (!refusal.empty()) {
            say(refusal);
            return;
        }
        if (line.starts_with("setvol "))
            volume = std::stoi(line.substr(7)) / mixer_step * mixer_step;
        else if (line == "stop" || line == "pause 1" || (line == "play" && queue_length > 0))
            state = words_of(line).front();
        has_news_ = true;
        say("OK\n");
    }

    EventLoop& loop_;
    UnixListener listener_;
    IoWatch listener_watch_;
    Fd client_;
    std::optional<IoWatch> watch_;
    std::string input_;
    bool is_idle_ = false;
    bool has_news_ = false;
};

} // namespace hd44780::pages
