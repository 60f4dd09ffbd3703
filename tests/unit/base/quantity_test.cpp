#include "base/quantity.h"
#include "support.h"

namespace hd44780 {
namespace {

std::optional<double> first_number(std::string_view text, Comma comma = Comma::unknown) {
    const std::optional<Quantity> quantity = first_quantity(text, comma).quantity;
    return quantity ? std::optional(quantity->number) : std::nullopt;
}

} // namespace

TEST(Quantity, TheFirstNumberIsNoPartOfAName) {
    for (const auto& [text, number] :
         std::vector<std::pair<std::string, double>>{{"temp=48.3'C", 48.3},
                                                     {"temp1: +45.0°C (high = 80)", 45},
                                                     {"-3,5 °C", -3.5},
                                                     {"volume: 50%", 50},
                                                     {".5", 0.5},
                                                     {"-.5", -0.5},
                                                     {"T=−4", -4},
                                                     {"7, 8", 7},
                                                     {"It is 12.", 12},
                                                     {"PM2.5: 80", 80},
                                                     {"v1.2.3 load 4", 4},
                                                     {"5e-05", 0.00005},
                                                     {"1E3", 1000},
                                                     {"5eggs", 5},
                                                     {"1,234.5", 1234.5},
                                                     {"1.234,5", 1234.5},
                                                     {"1'234", 1234},
                                                     {"12\u202f345,6", 12345.6},
                                                     {"0,125", 0.125}})
        EXPECT_EQ(first_number(text), number) << text;
    for (const char* text : {"", "eth0", "n/a", "1,000", "192.168.1.1", "1,2,3", "1e999", "9e18k"})
        EXPECT_EQ(first_number(text), std::nullopt) << text;
}

TEST(Quantity, OnlyATruePrefixMultiplies) {
    for (const auto& [text, number] :
         std::vector<std::pair<std::string, double>>{{"1.5kB/s", 1500},
                                                     {"2MiB", 2 << 20},
                                                     {"12G", 12e9},
                                                     {"9.5kW", 9500},
                                                     {"3k/s", 3000},
                                                     {"93Mbit/s", 93e6},
                                                     {"1.2GHz", 1.2e9},
                                                     {"11km/h", 11},
                                                     {"80kg", 80},
                                                     {"5Min", 5},
                                                     {"7kn", 7},
                                                     {"60MPH", 60},
                                                     {"21Grad", 21},
                                                     {"3Tage", 3},
                                                     {"9.5 kW", 9.5}})
        EXPECT_EQ(first_number(text), number) << text;
    EXPECT_EQ(first_quantity("9.5 kW").quantity.value_or(Quantity{}).without_prefix(), 9500);
    EXPECT_EQ(first_quantity("5 Min").quantity.value_or(Quantity{}).without_prefix(), 5);
}

TEST(Quantity, TheCallerMaySayWhatACommaMarks) {
    EXPECT_TRUE(first_quantity("1,234 W").is_ambiguous);
    EXPECT_EQ(first_number("1,234 W", Comma::thousands), 1234);
    EXPECT_EQ(first_number("1,234,567", Comma::thousands), 1234567);
    EXPECT_EQ(first_number("1,234 W", Comma::decimal), 1.234);
    EXPECT_EQ(first_number("1,234,567", Comma::decimal), std::nullopt);
}

} // namespace hd44780
