#include "lcdpages/values/built_in/raid.h"

#include "base/error.h"
#include "base/strings.h"
#include "lcdpages/values/built_in.h"
#include "lcdpages/values/built_in/mdstat.h"

#include <algorithm>

namespace hd44780::pages {
namespace {

struct RaidTrouble {
    /// The worst is first.
    enum class Kind { stopped, failed_member, degraded, recovery, replaced_member };

    Kind kind = Kind::stopped;
    std::string array;
    std::string text;
};

/// A check, a resync or a reshape of an array that has all its members is no trouble.
std::optional<RaidTrouble> trouble_of(const RaidArray& array) {
    using Kind = RaidTrouble::Kind;
    if (array.state != "active")
        return RaidTrouble{Kind::stopped, array.name, array.state};
    if (array.is_degraded && array.recovery_percent) {
        const std::string text = fmt::format("recovery {}%", *array.recovery_percent);
        return RaidTrouble{Kind::recovery, array.name, text};
    }
    if (!array.failed_members.empty()) {
        const Kind kind = array.is_degraded ? Kind::failed_member : Kind::replaced_member;
        if (array.failed_members.size() == 1)
            return RaidTrouble{kind, array.name, array.failed_members.front() + " failed"};
        return RaidTrouble{kind, array.name, fmt::format("{} failed", array.failed_members.size())};
    }
    if (array.is_degraded)
        return RaidTrouble{Kind::degraded, array.name, "degraded"};
    return std::nullopt;
}

Source raid_source(const std::string& name) {
    // The kernel takes each array's locks to write the file.
    return read_on_thread(
        [name] { return raid_reading(read_optional_table("/proc/mdstat"), name); },
        {.every = 5s, .type = Source::Type::number});
}

std::vector<std::string> raid_array_names() {
    std::vector<std::string> names;
    try {
        for (const RaidArray& array : parse_mdstat(read_optional_table("/proc/mdstat")))
            names.push_back(array.name);
    } catch (const Error&) {
        return {}; // The reading of `raid` itself tells why.
    }
    return names;
}

} // namespace

extern const BuiltIn raid_value{
    .name = "raid",
    .source = raid_source,
    .arguments = raid_array_names,
    .reserves_name = false,
};

Reading raid_reading(std::string_view mdstat, const std::string& name) {
    const std::vector<RaidArray> arrays = parse_mdstat(mdstat);
    if (arrays.empty())
        throw Error(ErrorCode::not_found, "there is no RAID array in /proc/mdstat");
    if (!name.empty() && std::ranges::count(arrays, name, &RaidArray::name) == 0)
        throw Error(ErrorCode::not_found, "there is no RAID array named {} in /proc/mdstat",
                    quote(name));

    std::vector<RaidTrouble> troubles;
    for (const RaidArray& array : arrays) {
        const auto trouble = trouble_of(array);
        if (trouble && (name.empty() || array.name == name))
            troubles.push_back(*trouble);
    }
    if (troubles.empty())
        return {.text = "ok", .number = 0};

    const RaidTrouble& worst = *std::ranges::min_element(troubles, {}, &RaidTrouble::kind);
    std::string text = name.empty() ? worst.array + ' ' + worst.text : worst.text;
    if (troubles.size() > 1)
        text += fmt::format(" +{}", troubles.size() - 1);
    return {.text = text, .number = static_cast<double>(troubles.size())};
}

} // namespace hd44780::pages
