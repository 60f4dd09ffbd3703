#pragma once

#include "lcdpages/values/source.h"

#include <nlohmann/json_fwd.hpp>

namespace hd44780::pages {

/// Hands what the daemon says of the values that `lcdctl set` gave to the jobs that wait for them.
class PushedValues {
public:
    using Deliver = std::function<void(ReadOutcome outcome)>;

    /// It is delivered to for as long as the result lives. One name has one listener.
    [[nodiscard]] std::shared_ptr<Deliver> listen(const std::string& name, Deliver deliver);

    bool has_listeners() const;

    /// The reply to the request `values`.
    void take_all(const nlohmann::json& reply);
    /// An event of `watch values=on`. Returns whether it was one.
    bool take_event(const nlohmann::json& event);
    /// While there is no daemon to ask.
    void fail_all(const Failure& failure);

private:
    void deliver(const std::string& name, ReadOutcome outcome);

    std::map<std::string, std::weak_ptr<Deliver>> listeners_;
};

} // namespace hd44780::pages
