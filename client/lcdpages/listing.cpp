#include "lcdpages/listing.h"

#include "base/strings.h"
#include "lcdpages/values/built_in.h"
#include "lcdpages/values/values.h"

#include <fmt/core.h>

#include <algorithm>
#include <csignal>

namespace hd44780::pages {
namespace {

/// Nothing while it is worth waiting longer.
std::optional<std::string> describe_value(const std::string& name, const Source& source,
                                          const Readings& readings, Duration waited) {
    if (const Reading* reading = readings.reading(name)) {
        if (reading->text.empty())
            return "(empty)";
        return printable(reading->text);
    }
    if (!readings.failure(name).empty())
        return fmt::format("-- ({})", readings.failure(name));
    const Duration patience = source.traits.keeps_running ? 2s : 11s;
    if (waited > patience)
        return "-- (nothing has come yet)";
    return std::nullopt;
}

std::map<std::string, std::string> describe_values(const Sources& sources) {
    block_signals({SIGCHLD});
    EventLoop loop;
    Values values(loop, sources, {.wake_up = [] {}, .complain = [](const std::string&) {}});
    Names waiting;
    for (const auto& [name, source] : sources)
        waiting.insert(name);

    std::map<std::string, std::string> descriptions;
    const Time start = steady_now();
    for (;;) {
        const Time now = steady_now();
        values.update(waiting, now);
        for (const std::string& name : Names(waiting)) {
            const auto text =
                describe_value(name, sources.at(name), values.readings(), now - start);
            if (text) {
                descriptions[name] = *text;
                waiting.erase(name);
            }
        }
        if (waiting.empty())
            return descriptions;
        loop.run_once(50ms);
    }
}

} // namespace

std::string list_values(Sources own) {
    std::vector<std::string> names = available_values();
    for (const auto& [name, source] : own) {
        if (std::ranges::count(names, name) == 0)
            names.push_back(name);
    }
    for (const std::string& name : names) {
        if (!own.contains(name))
            own[name] = *built_in_source(name);
    }

    const std::map<std::string, std::string> descriptions = describe_values(own);
    std::string listing;
    for (const std::string& name : names)
        listing += fmt::format("{:<25} {}\n", printable(name), descriptions.at(name));
    return listing;
}

} // namespace hd44780::pages
