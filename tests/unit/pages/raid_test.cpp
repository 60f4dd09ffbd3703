#include "lcdpages/values/built_in/raid.h"
#include "support.h"

namespace hd44780::pages {
namespace {

/// Each array is given by its lines, as Linux 6.1 prints them.
std::string mdstat_of(const std::vector<std::vector<std::string>>& arrays) {
    std::string text = "Personalities : [raid1] [linear] [raid0] [raid6] [raid5] [raid4] \n";
    for (const auto& lines : arrays) {
        for (const std::string& line : lines)
            text += line + "\n      ";
        text += '\n';
    }
    return text + "unused devices: <none>\n";
}

std::string raid_text(const std::vector<std::vector<std::string>>& arrays,
                      const std::string& name = "") {
    return raid_reading(mdstat_of(arrays), name).text;
}

std::string progress_line(const std::string& action, const std::string& percent) {
    return "[=>...................]  " + action + " =" + percent +
           "% (83049472/976630464) finish=74.4min speed=200012K/sec";
}

const std::string mirror_line = "md0 : active raid1 sdb1[1] sda1[0]";
const std::string whole_line = "976630464 blocks super 1.2 [2/2] [UU]";
const std::string halved_line = "976630464 blocks super 1.2 [2/1] [U_]";
const std::string bitmap_line = "bitmap: 3/8 pages [12KB], 65536KB chunk";

} // namespace

TEST(Raid, AnArrayWithAllItsMembersIsOk) {
    EXPECT_EQ(raid_reading(mdstat_of({{mirror_line, whole_line, bitmap_line}}), ""),
              (Reading{"ok", 0}));
    EXPECT_EQ(raid_text({{"md0 : active raid1 sdc1[2](S) sdb1[1](W) sda1[0]", whole_line}}), "ok");
    EXPECT_EQ(
        raid_text(
            {{"md_home : active raid0 sdb[1] sda[0]", "1953260544 blocks super 1.2 512k chunks"},
             {"md2 : active linear sdd[1] sdc[0]", "1953260544 blocks super 1.2 0k rounding"}}),
        "ok");
}

TEST(Raid, RoutineWorkIsNoTrouble) {
    for (const char* action : {"check", "resync", "reshape"})
        EXPECT_EQ(
            raid_text({{mirror_line, whole_line, progress_line(action, "  8.5"), bitmap_line}}),
            "ok");
    EXPECT_EQ(raid_text({{mirror_line, whole_line, "\tresync=DELAYED"}}), "ok");
    EXPECT_EQ(raid_text({{"md127 : active (auto-read-only) raid1 sdb1[1] sda1[0]", whole_line,
                          "\tresync=PENDING"}}),
              "ok");
    EXPECT_EQ(raid_text({{"md0 : active raid1 sdc1[2](R) sdb1[1] sda1[0]", whole_line,
                          progress_line("recovery", "  8.5")}}),
              "ok")
        << "a member that works is being replaced";
}

TEST(Raid, EachTroubleIsNamed) {
    EXPECT_EQ(raid_text({{"md0 : active raid1 sda1[0]", halved_line, bitmap_line}}),
              "md0 degraded");
    EXPECT_EQ(raid_text({{mirror_line, halved_line, "\tresync=DELAYED"}}), "md0 degraded");
    EXPECT_EQ(raid_text({{"md0 : active raid1 sdb1[1](W)(F) sda1[0]", halved_line}}),
              "md0 sdb1 failed");
    EXPECT_EQ(raid_text({{"md0 : active raid1 sdc1[2] sdb1[1](F) sda1[0]", whole_line}}),
              "md0 sdb1 failed")
        << "a spare has taken its place";
    EXPECT_EQ(
        raid_text({{"md0 : active raid6 sdd[3](F) sdc[2] sdb[1](F) sda[0]",
                    "3907026816 blocks super 1.2 level 6, 64k chunk, algorithm 2 [4/2] [U_U_]"}}),
        "md0 2 failed");
    EXPECT_EQ(raid_text({{"md0 : inactive sdb1[1](S)", "976630464 blocks super 1.2"}}),
              "md0 inactive");
    EXPECT_EQ(raid_text({{"md0 : broken raid0 sdb[1] sda[0]", "2093056 blocks 512k chunks"}}),
              "md0 broken");
}

TEST(Raid, ARecoveryShowsItsPercentage) {
    const std::string rebuilding = "md0 : active raid1 sdc1[2] sdb1[1](F) sda1[0]";
    EXPECT_EQ(
        raid_text({{rebuilding, halved_line, progress_line("recovery", "  0.0"), bitmap_line}}),
        "md0 recovery 0%");
    EXPECT_EQ(raid_text({{rebuilding, halved_line, progress_line("recovery", " 99.9")}}),
              "md0 recovery 99%");
    EXPECT_EQ(raid_text({{rebuilding, halved_line, progress_line("recovery", "100.0")}}, "md0"),
              "recovery 100%");
}

TEST(Raid, AContainerIsNoArray) {
    const std::vector<std::string> container{"md127 : inactive sdb[1](S) sda[0](S)",
                                             "6306 blocks super external:imsm"};
    const std::vector<std::string> volume{"md126 : active raid1 sda[1] sdb[0]",
                                          "976758784 blocks super external:/md127/0 [2/2] [UU]"};
    EXPECT_EQ(raid_text({volume, container}), "ok");
    EXPECT_EQ(raid_text({container,
                         {"md126 : inactive sda[0]", "976758784 blocks super external:-md127/0"}}),
              "md126 inactive");
    EXPECT_FAILURE(raid_text({container}), "there is no RAID array");
}

TEST(Raid, OfSeveralArraysTheWorstShows) {
    const std::string mdstat = mdstat_of({
        {"md3 : active raid1 sdb4[1] sda4[0]", whole_line},
        {"md2 : active raid1 sdb3[2] sda3[0]", halved_line, progress_line("recovery", " 12.6")},
        {"md1 : active raid1 sdb2[1](F) sda2[0]", halved_line},
        {"md0 : active raid1 sda1[0]", halved_line},
    });
    EXPECT_EQ(raid_reading(mdstat, ""), (Reading{"md1 sdb2 failed +2", 3}));
    EXPECT_EQ(raid_reading(mdstat, "md0"), (Reading{"degraded", 1}));
    EXPECT_EQ(raid_reading(mdstat, "md3"), (Reading{"ok", 0}));
    EXPECT_FAILURE(raid_reading(mdstat, "md4"), "no RAID array named \"md4\"");
}

TEST(Raid, WhatIsNotUnderstoodIsNeverOk) {
    EXPECT_FAILURE(raid_text({}), "there is no RAID array in /proc/mdstat");
    EXPECT_FAILURE(raid_reading("", ""), "there is no RAID array in /proc/mdstat");
    EXPECT_FAILURE(raid_text({{"md0 : dozing raid1 sda[0]"}}), "unknown state \"dozing\"");
    EXPECT_FAILURE(raid_text({{mirror_line, halved_line, progress_line("recovery", "much")}}),
                   "the recovery in /proc/mdstat must be a number");
}

} // namespace hd44780::pages
