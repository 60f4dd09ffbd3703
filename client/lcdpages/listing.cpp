#include "lcdpages/listing.h"

#include "base/strings.h"
#include "lcdpages/values/built_in.h"
#include "lcdpages/values/values.h"

#include <fmt/core.h>
#include <poll.h>

#include <algorithm>

namespace hd44780::pages {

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

    Values values(own, [](const std::string&) {});
    std::map<std::string, std::string> told;
    Names waiting(names.begin(), names.end());
    const Time start = steady_now();
    while (!waiting.empty()) {
        values.update(waiting, steady_now());
        std::erase_if(waiting, [&](const std::string& name) {
            const Duration patience = own[name].pace == Source::Pace::lasting ? 2s : 11s;
            if (const Reading* reading = values.reading(name))
                told[name] = reading->text.empty() ? "(empty)" : printable(reading->text);
            else if (!values.failure(name).empty())
                told[name] = fmt::format("-- ({})", values.failure(name));
            else if (steady_now() - start > patience)
                told[name] = "-- (nothing has come yet)";
            return told.contains(name);
        });
        pollfd bell{values.descriptor(), POLLIN, 0};
        ::poll(&bell, 1, waiting.empty() ? 0 : 50);
    }

    std::string listing;
    for (const std::string& name : names)
        listing += fmt::format("{:<25} {}\n", printable(name), told[name]);
    return listing;
}

} // namespace hd44780::pages
