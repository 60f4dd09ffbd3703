#include "module/activity_log.h"

#include <fmt/core.h>

namespace hd44780 {
namespace {

std::string_view describe_check(CheckResult result) {
    switch (result) {
    case CheckResult::none:
        break;
    case CheckResult::matched:
        return "it holds what was written";
    case CheckResult::rewritten:
        return "it cannot be read, so all was written again";
    case CheckResult::failed:
        return "it failed";
    }
    return {};
}

} // namespace

std::vector<std::string> describe_activity(const Activity& activity, Duration took) {
    std::vector<std::string> lines;
    if (activity.initialised)
        lines.emplace_back("initialised the module");
    if (activity.painted.cells > 0 || activity.painted.glyphs > 0)
        lines.push_back(fmt::format("painted {} cells and {} glyphs", activity.painted.cells,
                                    activity.painted.glyphs));
    if (activity.check != CheckResult::none)
        lines.push_back(fmt::format("checked the module: {}", describe_check(activity.check)));
    if (activity.repaired)
        lines.push_back("repaired the module, after this fault: " + activity.damage);
    else if (!activity.damage.empty())
        lines.push_back("could not repair the module, after this fault: " + activity.damage);

    if (lines.size() == 1)
        lines.back() += fmt::format(" ({:.2f} ms)", in_seconds(took) * 1000);
    else if (lines.size() > 1)
        lines.back() +=
            fmt::format(" ({:.2f} ms for these {} steps)", in_seconds(took) * 1000, lines.size());
    return lines;
}

} // namespace hd44780
