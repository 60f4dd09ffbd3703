#include "hardware/gpio/chip_finder.h"
#include "support.h"

namespace hd44780 {
namespace {

GpioChips three_chips() {
    return GpioChips(
        {{"/dev/gpiochip0", "expander", {{"LED"}, {"LCD_RS"}}},
         {"/dev/gpiochip1", "other", {{"x"}, {"LED"}, {"P9_22 [spi0_sclk]"}, {"J8:1"}}},
         {"/dev/gpiochip4", "pinctrl-rp1", {{"ID_SDA"}, {"ID_SCL"}, {"CE0", true, "spi0 CS0"}}}});
}

std::string chosen(const std::string& wanted, const LineId& line) {
    const auto chips = three_chips();
    const GpioChipInfo* chip = chips.default_chip(wanted, {{"rs", line}});
    return chip != nullptr ? chip->label : "none";
}

/// "LABEL:OFFSET" for each line.
std::vector<std::string> places(const std::vector<WantedLine>& lines,
                                const std::string& chip = "") {
    const GpioChips chips = three_chips();
    std::vector<std::string> found;
    for (const FoundLine& line : chips.locate_free(chip, lines))
        found.push_back(fmt::format("{}:{}", line.chip->label, line.offset));
    return found;
}

} // namespace

TEST(ChipFinder, ChoosesByLabelNameLineNameOrHeader) {
    EXPECT_EQ(chosen("other", 0U), "other");
    EXPECT_EQ(chosen("gpiochip0", 0U), "expander");
    EXPECT_EQ(chosen("", "LCD_RS"), "expander");
    EXPECT_EQ(chosen("", 1U), "pinctrl-rp1");
    EXPECT_EQ(chosen("absent", 1U), "none");
}

TEST(ChipFinder, NeverGuessesAtAnUnknownChip) {
    const GpioChips only({*three_chips().default_chip("expander", {})});
    EXPECT_EQ(only.default_chip("", {{"rs", 0U}}), nullptr);
}

TEST(ChipFinder, KnowsHeaderLinesThatOldKernelsNameByFunction) {
    EXPECT_THAT(places({{"rs", "GPIO1"}, {"e", "id_sda"}}),
                ElementsAre("pinctrl-rp1:1", "pinctrl-rp1:0"));
}

TEST(ChipFinder, FindsEachLineOnItsOwnChip) {
    EXPECT_THAT(
        places(
            {{"rs", "LCD_RS"}, {"e", "P9_22"}, {"rw", "gpiochip1:0"}, {"D4", "J8:1"}, {"D5", 1U}}),
        ElementsAre("expander:1", "other:2", "other:0", "other:3", "pinctrl-rp1:1"));
    EXPECT_THAT(places({{"rs", 1U}, {"backlight", "LCD_RS", false}}),
                ElementsAre("pinctrl-rp1:1", "expander:1"));
    EXPECT_THAT(places({{"e", "LED"}}, "other"), ElementsAre("other:1"));
    EXPECT_FAILURE(places({{"e", "LED"}}), "have a line named \"LED\"; write CHIP:OFFSET");
    EXPECT_FAILURE(places({{"e", "nope:1"}}), "e: there is no GPIO chip \"nope\"");
    EXPECT_FAILURE(places({{"e", "other:4"}}), "has no line 4");
    EXPECT_FAILURE(places({{"rs", "x"}, {"e", "other:0"}}), "used twice");
}

TEST(ChipFinder, NamesWhatIsWrongWithALine) {
    EXPECT_FAILURE(places({{"e", 2U}}),
                   "line 2 (e) of /dev/gpiochip4 (pinctrl-rp1) is held by \"spi0 CS0\"");
    EXPECT_FAILURE(places({{"rs", 1U}, {"e", "GPIO1"}}), "line 1 is used twice, for rs and for e");
    EXPECT_FAILURE(places({{"e", 3U}}), "has no line 3");
    EXPECT_FAILURE(places({{"e", "PIN3"}}), "has no line named \"PIN3\"");
}

} // namespace hd44780
