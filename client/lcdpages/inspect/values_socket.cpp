#include "lcdpages/inspect/values_socket.h"

#include "base/strings.h"
#include "base/values.h"
#include "protocol/socket_path.h"
#include "runtime/logging.h"

#include <pwd.h>
#include <sys/socket.h>

#include <cstdlib>

namespace hd44780::pages {
namespace {

constexpr std::size_t most_reply_bytes = std::size_t{4} * 1024 * 1024;

std::string folder_of_service(const std::string& instance) {
    if (const char* given = std::getenv("RUNTIME_DIRECTORY"))
        return given;
    return fmt::format("/run/lcdpages/{}", instance.empty() ? main_instance : instance);
}

std::string values_socket_path(const std::string& instance) {
    return folder_of_service(instance) + "/values.sock";
}

/// Whatever the service sends stays text.
void print_lines(std::FILE* stream, std::string_view text) {
    for (const std::string_view line : split(text, '\n')) {
        if (!line.empty())
            fmt::print(stream, "{}\n", printable(line));
    }
    std::fflush(stream);
}

} // namespace

std::unique_ptr<ValuesServer> ValuesServer::for_service(EventLoop& loop, const Arguments& arguments,
                                                        std::function<bool()> needs_reload) {
    if (std::getenv("RUNTIME_DIRECTORY") == nullptr)
        return nullptr;
    std::vector<std::string> command{"/proc/self/exe", "--values", "--here"};
    for (const auto& [flag, value] : {std::pair{"--config", arguments.config},
                                      {"--socket", arguments.socket},
                                      {"--instance", arguments.instance}}) {
        if (!value.empty())
            command.insert(command.end(), {flag, value});
    }
    return std::make_unique<ValuesServer>(loop, values_socket_path(arguments.instance),
                                          std::move(command), std::move(needs_reload));
}

ValuesServer::ValuesServer(EventLoop& loop, const std::string& path,
                           std::vector<std::string> command, std::function<bool()> needs_reload)
    : loop_(loop), command_(std::move(command)), needs_reload_(std::move(needs_reload)),
      listener_(path), listener_watch_(loop, listener_.fd(), [this] { accept(); }),
      retry_(loop, [this] { listener_watch_.wait_for(EPOLLIN); }) {}

void ValuesServer::accept() {
    listener_watch_.suspend();
    client_ = Fd(::accept4(listener_.fd(), nullptr, nullptr, SOCK_CLOEXEC | SOCK_NONBLOCK));
    if (!client_) {
        retry_.set_in(100ms);
        return;
    }
    client_watch_.emplace(loop_, client_.get(), [this] { serve_client(); });
    const auto keep_in = [](std::string& kept) {
        return [&kept](std::string_view piece) {
            kept += piece.substr(0, most_reply_bytes / 4 - kept.size());
        };
    };
    try {
        child_.emplace(loop_, command_,
                       ChildWatch::Callbacks{.output = keep_in(output_),
                                             .errors = keep_in(errors_),
                                             .ended = [this](int status) { start_reply(status); }});
    } catch (const Error& error) {
        errors_ = fmt::format("lcdpages: {}\n", error.what());
        start_reply(1);
    }
}

void ValuesServer::start_reply(int status) {
    child_.reset();
    if (needs_reload_())
        errors_ += "lcdpages: the file has changed, but the display still shows the old one; to "
                   "apply it, run sudo systemctl reload lcdpages (or lcdpages@NAME)\n";
    unsent_ = fmt::format("{1}{0}{2}{0}{3}{0}", '\0', status, output_, errors_);
    client_watch_->wait_for(EPOLLOUT);
}

void ValuesServer::serve_client() {
    if (child_) { // The client has left. With this signal, the child ends its own commands.
        client_watch_->suspend();
        child_->ask_to_end();
        return;
    }
    const ssize_t count = ::send(client_.get(), unsent_.data(), unsent_.size(), MSG_NOSIGNAL);
    if (count > 0)
        unsent_.erase(0, count);
    if (unsent_.empty() || (count < 0 && errno != EAGAIN))
        close_client();
}

void ValuesServer::close_client() {
    client_watch_.reset();
    client_ = Fd();
    for (std::string* text : {&output_, &errors_, &unsent_})
        std::string().swap(*text);
    listener_watch_.wait_for(EPOLLIN);
}

std::optional<int> print_values_of_service(const std::string& instance) {
    const Fd service = connect_unix(values_socket_path(instance));
    if (!service)
        return std::nullopt;
    const std::string reply = read_all(service.get(), "the service's reply", most_reply_bytes);
    const std::vector<std::string_view> parts = split(reply, '\0');
    if (parts.size() != 4)
        throw Error(ErrorCode::failed, "the service ended before it had answered; try again");
    print_lines(stdout, parts[1]);
    print_lines(stderr, parts[2]);
    return parse_integer("the service's exit status", parts[0], 0, 255);
}

void say_that_service_may_differ(const std::string& instance) {
    if (::getpwnam("lcdpages") == nullptr)
        return;
    const bool is_running = ::access(folder_of_service(instance).c_str(), F_OK) == 0;
    log::info(fmt::format("these values were read as your user, and the service may get different "
                          "ones. To see those, {}run only: sudo lcdpages --values",
                          is_running ? "" : "start the service and "));
}

} // namespace hd44780::pages
