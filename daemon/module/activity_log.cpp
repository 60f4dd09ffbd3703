#include "module/activity_log.h"

#include <fmt/core.h>

namespace hd44780 {
namespace {

std::string_view describe_check(CheckResult result) {
    switch (result) {
    case CheckResult::none:
        break;
    case CheckResult::matched:
        return "the module holds what was written";
    case CheckResult::rewritten:
        return "the module cannot be read, so all was written again";
    case CheckResult::failed:
        return "failed";
    }
    return {};
}

} // namespace

std::vector<std::string> describe_activity(const Activity& activity, Duration took) {
    std::vector<std::string> lines;
    if (activity.initialised)
        lines.emplace_back("start: the module was initialised");
    if (activity.painted.cells > 0 || activity.painted.glyphs > 0)
        lines.push_back(fmt::format("paint: {} cells and {} glyphs written", activity.painted.cells,
                                    activity.painted.glyphs));
    if (activity.check != CheckResult::none)
        lines.push_back(fmt::format("check: {}", describe_check(activity.check)));
    if (activity.repaired)
        lines.push_back("repair: done, after this fault: " + activity.damage);
    else if (!activity.damage.empty())
        lines.push_back("repair: failed, after this fault: " + activity.damage);

    if (lines.size() == 1)
        lines.back() += fmt::format(" ({:.2f} ms)", in_seconds(took) * 1000);
    else if (lines.size() > 1)
        lines.back() +=
            fmt::format(" ({:.2f} ms for these {} steps)", in_seconds(took) * 1000, lines.size());
    return lines;
}

} // namespace hd44780
