#include "base/values.h"
#include "support.h"

namespace hd44780 {

TEST(Values, IntegersComeInThreeBases) {
    for (const char* ten : {"10", "+10", "010", "0x0a", "0X0A", "0b01010"})
        EXPECT_EQ(parse_integer("n", ten, 0, 31), 10) << ten;
}

TEST(Values, ABadIntegerIsRefusedByName) {
    for (const char* bad : {"", "0", "5", "-1", "1.5", "1 ", "x", "4294967297", "+-1", "0x"})
        EXPECT_FAILURE(parse_integer("row", bad, 1, 4), "row must be a whole number from 1 to 4");
}

TEST(Values, ANumberMustBeFinite) {
    EXPECT_EQ(parse_number("x", "12.5", 0, 100), 12.5);
    for (const char* bad : {"nan", "inf", "-inf", "1e999", "-0.1", "1,2,5", ""})
        EXPECT_FAILURE(parse_number("percent", bad, 0, 100), "percent must be a number");
}

TEST(Values, ACommaMarksDecimalsUnlessThatIsAmbiguous) {
    EXPECT_EQ(parse_number("x", " 0,5", 0, 1e9), 0.5);
    EXPECT_EQ(parse_number("x", "0,125", 0, 1e9), 0.125);
    EXPECT_EQ(parse_number("x", "1,234.5", 0, 1e9), 1234.5);
    for (const char* unclear : {"1,000", "-12,345", "1,234,567"})
        EXPECT_FAILURE(parse_readings("x", {unclear}), "may mark thousands or decimals");
}

TEST(Values, AUnitIsNoPartOfAGroupOfThousands) {
    EXPECT_EQ(parse_duration("ttl", "1,25s"), 1250ms);
    EXPECT_EQ(parse_duration("ttl", "1,5 h"), 90min);
    EXPECT_FAILURE(parse_duration("ttl", "1,250s"), "may mark thousands or decimals");
    EXPECT_THAT(parse_readings("x", {"10%,20%,30%"}), ElementsAre(10, 20, 30));
}

TEST(Values, ReadingsComeAsProgramsPrintThem) {
    EXPECT_THAT(parse_readings("x", {"+45.0°C", "−3", "18%", "12ms", "1.5k", "2MiB", "1,", "2,5",
                                     "1,2,3", "0.5,1"}),
                ElementsAre(45, -3, 18, 12, 1500, 2 << 20, 1, 2.5, 1, 2, 3, 0.5, 1));
    for (const char* bad : {"idle", "12:30", "1.2.3", ""})
        EXPECT_FAILURE(parse_readings("x", {bad}), "x must be a number");
}

TEST(Values, DurationsHaveUnits) {
    EXPECT_EQ(parse_duration("ttl", "500ms"), 500ms);
    EXPECT_EQ(parse_duration("ttl", "1.5"), 1500ms);
    EXPECT_EQ(parse_duration("ttl", "5s"), 5s);
    EXPECT_EQ(parse_duration("ttl", "2m"), 2min);
    EXPECT_EQ(parse_duration("ttl", "0"), 0s);
    for (const char* five : {"5min", "5 Minutes", "300sec", "4m60s", "4,5m30s"})
        EXPECT_EQ(parse_duration("ttl", five), 5min) << five;
    EXPECT_EQ(parse_duration("ttl", "3d"), 72h);
    for (const char* bad : {"-1", "1e-9", "1ms", "nan", "1e30", "5 x", "s", "3y", "1h30", ""})
        EXPECT_FAILURE(parse_duration("ttl", bad), "ttl must be 0 or a duration");
}

TEST(Values, SwitchesAndChoicesIgnoreCase) {
    EXPECT_TRUE(parse_switch("s", "ON"));
    EXPECT_FALSE(parse_switch("s", "off"));
    EXPECT_FAILURE(parse_switch("literal", "maybe"), "literal must be on or off");
    EXPECT_EQ(parse_choice("align", "Right", {"left", "right"}), 1U);
    EXPECT_FAILURE(parse_choice("align", "up", {"left", "right"}), "must be left or right");
}

} // namespace hd44780
