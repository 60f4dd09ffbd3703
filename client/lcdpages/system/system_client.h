#pragma once

#include "lcdpages/system/system_action.h"
#include "lcdpages/values/failure.h"
#include "runtime/event_loop.h"

/// lcdpages has no privileges, so a helper that is root does its system actions. systemd starts one
/// for each connection to a socket that only the user lcdpages can use.
///
/// The request is a line with the instance and a line with the action. The reply is one line: "ok",
/// or why not.
namespace hd44780::pages {

constexpr Duration longest_system_action = 2min;

/// One request to the helper.
class SystemRequest {
public:
    /// `done` gets no failure if it worked, and may destroy the request. Throws if there is no
    /// helper.
    SystemRequest(EventLoop& loop, const std::string& instance, const SystemAction& action,
                  std::function<void(const Failure& failure)> done);

private:
    void receive();
    void finish(const std::string& cause);

    std::function<void(const Failure& failure)> done_;
    Fd socket_;
    std::string reply_;
    IoWatch watch_;
    Timer deadline_;
};

} // namespace hd44780::pages
