#include "lcdpages/values/pushed_values.h"

#include <nlohmann/json.hpp>

namespace hd44780::pages {
namespace {

ReadOutcome outcome_of_pushed(const nlohmann::json& value) {
    ReadOutcome outcome{.reading = Reading{.text = value.value("text", "")},
                        .age = from_seconds(value.at("age")),
                        .version = value.at("serial").get<std::uint64_t>()};
    if (value.contains("expires_in")) {
        const Duration lifetime = outcome.age + from_seconds(value.at("expires_in"));
        outcome.lifetime = std::chrono::round<std::chrono::milliseconds>(lifetime);
    }
    if (value.at("expired") == true)
        outcome.age = std::max(outcome.age, outcome.lifetime.value_or(0s));
    return outcome;
}

ReadOutcome never_set(const std::string& name) {
    return {.failure = {.cause = fmt::format("it is not set; use lcdctl set {} TEXT", name)},
            .absence = Absence::awaited};
}

} // namespace

std::shared_ptr<PushedValues::Deliver> PushedValues::listen(const std::string& name,
                                                            Deliver deliver) {
    std::erase_if(listeners_, [](const auto& entry) { return entry.second.expired(); });
    auto listener = std::make_shared<Deliver>(std::move(deliver));
    listeners_[name] = listener;
    return listener;
}

bool PushedValues::has_listeners() const {
    return std::ranges::any_of(listeners_,
                               [](const auto& entry) { return !entry.second.expired(); });
}

void PushedValues::take_all(const nlohmann::json& reply) {
    Names listed;
    for (const nlohmann::json& value : reply.at("values")) {
        const std::string name = value.at("name");
        listed.insert(name);
        deliver(name, outcome_of_pushed(value));
    }
    for (const auto& [name, listener] : listeners_) {
        if (!listed.contains(name))
            deliver(name, never_set(name));
    }
}

bool PushedValues::take_event(const nlohmann::json& event) {
    if (const auto value = event.find("set"); value != event.end()) {
        ReadOutcome outcome = outcome_of_pushed(*value);
        outcome.is_event = true;
        deliver(value->at("name"), std::move(outcome));
        return true;
    }
    if (const auto name = event.find("removed"); name != event.end()) {
        deliver(*name, never_set(*name));
        return true;
    }
    return false;
}

void PushedValues::fail_all(const Failure& failure) {
    for (const auto& [name, listener] : listeners_)
        deliver(name, {.failure = failure});
}

void PushedValues::deliver(const std::string& name, ReadOutcome outcome) {
    const auto found = listeners_.find(name);
    if (found == listeners_.end())
        return;
    if (const std::shared_ptr<Deliver> listener = found->second.lock())
        (*listener)(std::move(outcome));
}

} // namespace hd44780::pages
