#include "lcdpages/values/built_in.h"
#include "lcdpages/values/built_in/failed_units.h"
#include "support.h"

namespace hd44780::pages {

TEST(BuiltIn, OnlyTheNamesOfTheFirstReleaseAreReserved) {
    std::vector<std::string_view> names = built_in_names();
    std::erase_if(names, [](std::string_view name) { return !is_reserved_name(name); });
    EXPECT_THAT(names, ElementsAre("hostname", "ip", "time", "date", "uptime", "cpu", "load",
                                   "memory", "temperature", "disk", "rx", "tx", "unit"));
    EXPECT_FALSE(is_reserved_name("song"));
}

TEST(BuiltIn, FailedUnitsAreTheFirstWordsOfTheListing) {
    EXPECT_THAT(parse_unit_list("backup.service      loaded    failed failed Nightly backup\n"
                                "getty@tty1.service  loaded    failed failed Getty on tty1\n"
                                "srv-data.mount      not-found failed failed srv-data.mount\n"),
                ElementsAre("backup", "getty@tty1", "srv-data.mount"));
    EXPECT_TRUE(parse_unit_list("").empty());
    EXPECT_FAILURE(built_in_source("failed_units:all"), "takes only \"names\"");
}

} // namespace hd44780::pages
