#include "checks.h"
#include "lcdpages/values/built_in/failed_units.h"
#include "lcdpages/values/built_in/netlink.h"
#include "lcdpages/values/built_in/nl80211.h"
#include "lcdpages/values/built_in/raid.h"
#include "lcdpages/values/built_in/sensor_reader.h"
#include "lcdpages/values/built_in/wifi.h"
#include "targets.h"

namespace hd44780 {
namespace {

void check_signal_level(std::optional<int> level) {
    if (!level)
        return;
    const int percent = pages::signal_percent(*level);
    insist(percent >= 0 && percent <= 100, "a signal's strength is no percentage");
}

void check_raid(std::string_view mdstat, const std::string& name) {
    const pages::Reading reading = pages::raid_reading(mdstat, name);
    insist((reading.text == "ok") == (reading.number == 0), "a RAID's text and number differ");
    insist(printable(reading.text) == reading.text, "a RAID's text is not printable");
}

} // namespace

/// The input is given to each parser of what the kernel and systemctl tell lcdpages.
void fuzz_system_files(std::string_view input) {
    accepted([&] { check_raid(input, ""); });
    accepted([&] { check_raid(input, "md0"); });
    accepted([&] {
        for (const auto& [interface, level] : pages::parse_wireless(input))
            check_signal_level(level);
    });
    accepted([&] {
        const pages::netlink::Question question{.header = "four", .purpose = "ask"};
        check_signal_level(
            pages::parse_station_level(pages::netlink::parse_answer(question, input)));
    });
    insist(pages::parse_unit_list(input).size() <= split(input, '\n').size(),
           "there are more units than lines");
    insist(!pages::is_measured_85(input) || input.find("YES") != input.npos,
           "a scratchpad with a bad checksum is believed");
}

} // namespace hd44780
