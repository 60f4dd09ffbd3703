#pragma once

#include "lcdpages/arguments.h"
#include "runtime/child_watch.h"
#include "runtime/server/unix_listener.h"

/// The service reads as another user, and in a sandbox. So --values asks it to run --values there,
/// through a socket in its own folder, which only root can enter.
///
/// The client sends nothing. The reply is the exit status, the output and the error output, with a
/// zero byte after each.
namespace hd44780::pages {

/// Serves one client at a time; the others wait.
class ValuesServer {
public:
    /// Null, unless systemd has given this program a folder. Throws if it cannot listen there.
    static std::unique_ptr<ValuesServer> for_service(EventLoop& loop, const Arguments& arguments,
                                                     std::function<bool()> needs_reload);

    ValuesServer(EventLoop& loop, const std::string& path, std::vector<std::string> command,
                 std::function<bool()> needs_reload);

private:
    void accept();
    void start_reply(int status);
    void serve_client();
    void close_client();

    EventLoop& loop_;
    std::vector<std::string> command_;
    std::function<bool()> needs_reload_; ///< Whether the file differs from what the service shows.
    UnixListener listener_;
    IoWatch listener_watch_;
    Timer retry_;
    Fd client_;
    std::optional<IoWatch> client_watch_;
    std::optional<ChildWatch> child_;
    std::string output_;
    std::string errors_;
    std::string unsent_;
};

/// Returns the exit status. Nothing, if the service cannot be asked.
std::optional<int> print_values_of_service(const std::string& instance);

/// After --values has read as this user. Silent where no service is installed.
void say_that_service_may_differ(const std::string& instance);

} // namespace hd44780::pages
