#include "lcdpages/values/built_in/netlink.h"
#include "lcdpages/values/built_in/nl80211.h"
#include "lcdpages/values/built_in/wifi.h"
#include "support.h"

#include <linux/netlink.h>
#include <linux/nl80211.h>

namespace hd44780::pages {
namespace {

std::string netlink_message(std::uint16_t type, const std::string& body) {
    nlmsghdr header{};
    header.nlmsg_len = sizeof header + body.size();
    header.nlmsg_type = type;
    return netlink::bytes_of(header) + body;
}

std::string station_with(std::uint16_t type, std::int8_t level) {
    using netlink::make_attribute;
    const std::string info = make_attribute(NL80211_STA_INFO_INACTIVE_TIME, netlink::bytes_of(40)) +
                             make_attribute(type, netlink::bytes_of(level));
    return make_attribute(NL80211_ATTR_MAC, "6bytes") +
           make_attribute(NL80211_ATTR_STA_INFO | NLA_F_NESTED, info);
}

} // namespace

TEST(Wifi, EachDriversWayOfGivingALevelIsRead) {
    const SignalLevels levels = parse_wireless(
        "Inter-| sta-|   Quality        |   Discarded packets               | Missed | WE\n"
        " face | tus | link level noise |  nwid  crypt   frag  retry   misc | beacon | 22\n"
        " wlan0: 0000   50.  -60.  -256        0      0      0  13937      0        0\n"
        "wlx0013eff20c4a: 0000  100.   47.    0.       0      0      0      0      0        0\n"
        "  eth1: 0000   60   200   161        0      0      0      0      0        0\n"
        " wlan1: 0000    0     0     0        0      0      0      0      0        0\n"
        " wlan2: 0000    0  -256  -256        0      0      0      0      0        0\n");
    EXPECT_EQ(levels, (SignalLevels{{"wlan0", -60},
                                    {"wlx0013eff20c4a", 47},
                                    {"eth1", -56},
                                    {"wlan1", std::nullopt},
                                    {"wlan2", std::nullopt}}));
    EXPECT_TRUE(parse_wireless("").empty());
    EXPECT_FAILURE(parse_wireless("wlan0: 0000 50. loud -256"), "a level in /proc/net/wireless");
}

TEST(Wifi, AStrengthIsAPercentage) {
    for (const auto& [level, percent] :
         std::map<int, int>{{-110, 0}, {-100, 0}, {-75, 50}, {-50, 100}, {-20, 100}, {47, 47}})
        EXPECT_EQ(signal_percent(level), percent) << level;
}

TEST(Wifi, AStationsLevelIsFoundAmongItsAttributes) {
    const std::string station = station_with(NL80211_STA_INFO_SIGNAL, -61);
    EXPECT_EQ(parse_station_level(station), -61);
    EXPECT_EQ(parse_station_level(station_with(NL80211_STA_INFO_SIGNAL_AVG, -70)), -70);
    EXPECT_EQ(parse_station_level(station_with(NL80211_STA_INFO_PLINK_STATE, 4)), std::nullopt);
    for (std::size_t size = 0; size < station.size(); ++size)
        EXPECT_EQ(parse_station_level(station.substr(0, size)), std::nullopt) << size;
}

TEST(Netlink, AnAnswerIsAttributesNothingOrAnError) {
    const netlink::Question question{.header = "head", .purpose = "ask"};
    const std::string answer = netlink_message(28, "headrest");
    EXPECT_EQ(netlink::parse_answer(question, answer + answer), "rest");
    EXPECT_EQ(netlink::parse_answer(question, netlink_message(NLMSG_DONE, netlink::bytes_of(0))),
              "");
    EXPECT_FAILURE(
        netlink::parse_answer(question, netlink_message(NLMSG_ERROR, netlink::bytes_of(-ENODEV))),
        "cannot ask: No such device");
    EXPECT_FAILURE(netlink::parse_answer(question, answer.substr(0, 20)), "Bad message");
    EXPECT_FAILURE(netlink::parse_answer(question, netlink_message(28, "he")), "Bad message");
}

} // namespace hd44780::pages
