#include "lcdpages/values/built_in/wifi.h"

#include "base/error.h"
#include "base/files.h"
#include "base/strings.h"
#include "base/values.h"
#include "lcdpages/values/built_in.h"
#include "lcdpages/values/built_in/nl80211.h"

#include <algorithm>
#include <set>

namespace hd44780::pages {
namespace {

/// The kernel has one byte for the level, and subtracts 256 if the driver says that it is in dBm.
std::optional<int> level_in_table(std::string_view word) {
    if (word.ends_with('.'))
        word.remove_suffix(1);
    const int level = parse_integer("a level in /proc/net/wireless", word, -256, 255);
    if (level == 0 || level == -256)
        return std::nullopt;
    if (level > 100)
        return level - 256; // In dBm, though its driver does not say so.
    return level;
}

/// Those with `wireless` alone have an old driver, which nl80211 does not know.
std::set<std::string> interfaces_with(std::string_view entry) {
    constexpr std::string_view folder = "/sys/class/net/";
    std::set<std::string> names;
    for (const std::string& path : find_paths(fmt::format("{}*/{}", folder, entry)))
        names.insert(path.substr(folder.size(), path.rfind('/') - folder.size()));
    return names;
}

/// With no name, of the first interface that is connected.
Reading measure_wifi(const std::string& name) {
    // The table has no level for a Wi-Fi 7 link, and some kernels have no table.
    SignalLevels levels = parse_wireless(read_optional_table("/proc/net/wireless"));
    const std::set<std::string> known_to_nl80211 = interfaces_with("phy80211");
    for (const std::string& interface : known_to_nl80211)
        levels.try_emplace(interface);

    for (auto& [interface, level] : levels) {
        if (!name.empty() && interface != name)
            continue;
        if (!level && known_to_nl80211.contains(interface))
            level = ask_signal_level(interface);
        if (level)
            return percentage_reading(signal_percent(*level));
    }
    if (levels.contains(name))
        throw Error(ErrorCode::not_found, "{} is not connected", printable(name));
    if (!name.empty())
        throw Error(ErrorCode::not_found, "there is no Wi-Fi interface named {}", quote(name));
    if (levels.empty())
        throw Error(ErrorCode::not_found, "there is no Wi-Fi interface");
    throw Error(ErrorCode::not_found, "Wi-Fi is not connected");
}

Source wifi_source(const std::string& interface) {
    // A driver may have to ask its chip.
    return read_on_thread([interface] { return measure_wifi(interface); },
                          {.every = 5s, .type = Source::Type::percentage});
}

std::vector<std::string> wifi_interface_names() {
    std::set<std::string> names = interfaces_with("phy80211");
    names.merge(interfaces_with("wireless"));
    return {names.begin(), names.end()};
}

} // namespace

extern const BuiltIn wifi_value{
    .name = "wifi",
    .source = wifi_source,
    .arguments = wifi_interface_names,
    .reserves_name = false,
};

SignalLevels parse_wireless(std::string_view table) {
    SignalLevels levels;
    for (const std::string_view line : split(table, '\n')) {
        // NAME: status link level noise ...
        const std::vector<std::string_view> words = words_of(line);
        if (words.size() < 4 || words[0].size() < 2 || !words[0].ends_with(':'))
            continue;
        const std::string name(words[0].substr(0, words[0].size() - 1));
        levels[name] = level_in_table(words[3]);
    }
    return levels;
}

int signal_percent(int level) {
    if (level >= 0)
        return std::min(level, 100);
    return std::clamp(2 * (level + 100), 0, 100);
}

} // namespace hd44780::pages
