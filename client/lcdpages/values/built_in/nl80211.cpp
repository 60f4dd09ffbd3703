#include "lcdpages/values/built_in/nl80211.h"

#include "base/error.h"
#include "lcdpages/values/built_in/netlink.h"

#include <linux/genetlink.h>
#include <linux/nl80211.h>
#include <net/if.h>

namespace hd44780::pages {
namespace {

netlink::Question generic_question(std::uint16_t family, std::uint8_t command,
                                   const std::string& attributes) {
    return {
        .protocol = NETLINK_GENERIC,
        .type = family,
        .header = netlink::bytes_of(genlmsghdr{.cmd = command, .version = 1, .reserved = 0}),
        .attributes = attributes,
        .purpose = "ask the kernel for the Wi-Fi signal",
    };
}

std::uint16_t nl80211_family() {
    const std::string name = netlink::make_attribute(CTRL_ATTR_FAMILY_NAME,
                                                     {NL80211_GENL_NAME, sizeof NL80211_GENL_NAME});
    const std::string answer =
        netlink::ask(generic_question(GENL_ID_CTRL, CTRL_CMD_GETFAMILY, name));
    const auto family =
        netlink::value_of<std::uint16_t>(netlink::find_attribute(answer, CTRL_ATTR_FAMILY_ID));
    if (!family)
        throw Error(ErrorCode::not_found, "the kernel has no nl80211");
    return *family;
}

} // namespace

std::optional<int> parse_station_level(std::string_view attributes) {
    const std::string_view info = netlink::find_attribute(attributes, NL80211_ATTR_STA_INFO);
    for (const auto type : {NL80211_STA_INFO_SIGNAL, NL80211_STA_INFO_SIGNAL_AVG}) {
        const auto level = netlink::value_of<std::int8_t>(netlink::find_attribute(info, type));
        if (level && *level != 0)
            return *level;
    }
    return std::nullopt;
}

std::optional<int> ask_signal_level(const std::string& interface) {
    const std::uint32_t index = ::if_nametoindex(interface.c_str());
    if (index == 0)
        return std::nullopt;
    const std::uint16_t family = nl80211_family();
    const std::string which =
        netlink::make_attribute(NL80211_ATTR_IFINDEX, netlink::bytes_of(index));

    const std::string about =
        netlink::ask(generic_question(family, NL80211_CMD_GET_INTERFACE, which));
    const auto type =
        netlink::value_of<std::uint32_t>(netlink::find_attribute(about, NL80211_ATTR_IFTYPE));
    if (type != NL80211_IFTYPE_STATION)
        return std::nullopt;

    netlink::Question stations = generic_question(family, NL80211_CMD_GET_STATION, which);
    stations.is_dump = true;
    return parse_station_level(netlink::ask(stations));
}

} // namespace hd44780::pages
