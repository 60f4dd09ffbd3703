#include "lcdpages/pages_file.h"
#include "lcdpages/values/raw_text.h"
#include "properties.h"

namespace hd44780::pages {
namespace {

bool passes(const std::string& reading, const std::string& test, const std::string& threshold) {
    const std::string file =
        fmt::format("[values.v]\nfile = 'v'\n[alert]\nvalue = 'v'\n{} = \"{}\"", test, threshold);
    const Condition condition = parse_pages(file, "").alerts.at(0).condition;
    const Reading read = read_text(reading, Comma::unknown);
    if (!condition.can_judge(read))
        throw std::runtime_error(reading + " has no number");
    return condition.passes(read);
}

template <typename Item>
Item any_of(const std::vector<Item>& items) {
    return items.at(pick(0, static_cast<int>(items.size()) - 1));
}

/// So many tenths, in one of the ways that programs print them.
std::string spelled(int tenths) {
    const std::string sign =
        tenths < 0 ? any_of<std::string>({"-", "−"}) : any_of<std::string>({"", "+"});
    const int size = std::abs(tenths);
    return sign + any_of<std::string>({fmt::format("{}.{}", size / 10, size % 10),
                                       fmt::format("{},{}", size / 10, size % 10),
                                       fmt::format("{}e-1", size)});
}

std::string any_gap() {
    return any_of<std::string>({"", " ", "\u00a0"});
}

} // namespace

TEST(Thresholds, TheSameTextIsTheSameNumberOnBothSides) {
    EXPECT_TRUE(rc::check([] {
        const std::string text =
            spelled(pick(-99999, 99999)) + any_gap() +
            any_of<std::string>({"", "%", "°C", "k", "kW", "Mbit/s", "GiB", "km/h", "Min", "m3"});
        const std::string line = any_of<std::string>({"", "PM2.5: ", "temp1 = "}) + text;
        RC_ASSERT(!passes(line, "above", text) && !passes(line, "below", text));
    }));
}

TEST(Thresholds, NumbersWithUnitsAreInTheirTrueOrder) {
    EXPECT_TRUE(rc::check([] {
        const auto unit = any_of<std::string>({"W", "B", "bit/s", "Hz"});
        const auto any_amount = [&](std::int64_t& tenths) {
            const auto [prefix, factor] =
                any_of<std::pair<std::string, int>>({{"", 1}, {"k", 1000}, {"M", 1000000}});
            const int shown = pick(-20000, 20000);
            tenths = std::int64_t{shown} * factor;
            return spelled(shown) + any_gap() + prefix + unit;
        };
        std::int64_t read = 0;
        std::int64_t limit = 0;
        const std::string reading = any_amount(read);
        const std::string threshold = any_amount(limit);
        RC_PRE(read != limit);
        RC_ASSERT(passes(reading, "above", threshold) == (read > limit));
        RC_ASSERT(passes(reading, "below", threshold) == (read < limit));
    }));
}

TEST(Thresholds, ABareOneIsComparedWithTheFiguresAsTheyStand) {
    EXPECT_TRUE(passes("9.5 kW", "above", "3 kW"));
    EXPECT_FALSE(passes("93 Mbit/s", "below", "50 Mbit/s"));
    EXPECT_FALSE(passes("11km/h", "above", "50"));
    EXPECT_FALSE(passes("0.5 kW", "above", "3"));
    EXPECT_TRUE(passes("3500", "above", "3 kW"));
}

} // namespace hd44780::pages
