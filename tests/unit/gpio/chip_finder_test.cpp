#include "gpio/chip_finder.h"
#include "support.h"

namespace hd44780 {
namespace {

std::vector<GpioChipInfo> three_chips() {
    return {{"/dev/gpiochip0", "expander", {{"LED"}, {"LCD_RS"}}},
            {"/dev/gpiochip1", "other", {{"x"}}},
            {"/dev/gpiochip4", "pinctrl-rp1", {{"ID_SDA"}, {"ID_SCL"}, {"CE0", true, "spi0 CS0"}}}};
}

std::string chosen(const std::string& wanted, const LineId& line) {
    const auto chips = three_chips();
    const GpioChipInfo* chip = choose_gpio_chip(chips, wanted, {{"rs", line}});
    return chip != nullptr ? chip->label : "none";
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
    const std::vector<GpioChipInfo> only{three_chips()[0]};
    EXPECT_EQ(choose_gpio_chip(only, "", {{"rs", 0U}}), nullptr);
}

TEST(ChipFinder, KnowsHeaderLinesThatOldKernelsNameByFunction) {
    EXPECT_THAT(locate_free_lines(three_chips()[2], {{"rs", "GPIO1"}, {"e", "id_sda"}}),
                ElementsAre(1, 0));
}

TEST(ChipFinder, NamesWhatIsWrongWithALine) {
    const GpioChipInfo header = three_chips()[2];
    EXPECT_FAILURE(locate_free_lines(header, {{"e", 2U}}),
                   "line 2 (e) of /dev/gpiochip4 (pinctrl-rp1) is held by \"spi0 CS0\"");
    EXPECT_FAILURE(locate_free_lines(header, {{"rs", 1U}, {"e", "GPIO1"}}),
                   "line 1 is used twice, for rs and for e");
    EXPECT_FAILURE(locate_free_lines(header, {{"e", 3U}}), "has no line 3");
    EXPECT_FAILURE(locate_free_lines(header, {{"e", "PIN3"}}), "has no line named \"PIN3\"");
}

} // namespace hd44780
