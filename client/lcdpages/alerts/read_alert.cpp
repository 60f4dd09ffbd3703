#include "lcdpages/alerts/read_alert.h"

#include "base/strings.h"
#include "base/values.h"
#include "lcdpages/file/keys.h"
#include "lcdpages/values/references.h"
#include "screen/light.h"

#include <cmath>

namespace hd44780::pages {
namespace {

double threshold_in(const Setting& setting) {
    const std::string text = setting.text();
    const auto numbers = setting.parse([&] { return parse_readings("the value", {trim(text)}); });
    if (numbers.size() != 1)
        setting.fail("must be one number");
    return numbers[0];
}

double margin_of(const Section& section, const Condition& condition) {
    if (const auto margin = section.find("margin"))
        return margin->number(0, huge_reading);
    // "above = 0" counts things, and "below = 0" is frost.
    if (condition.test == Condition::Test::below && condition.threshold == 0)
        return 1;
    return std::abs(condition.threshold) / 20;
}

} // namespace

Alert read_alert(const Setting& table, Sources& sources) {
    // In the order of Condition::Test.
    const std::vector<std::string_view> tests{"above", "below", "is", "is_not"};
    const Section section(table, {"value", "above", "below", "is", "is_not", "margin", "text",
                                  "seconds", "repeat", "color"});
    const Setting value = section.require("value", "the name of what to watch");
    const auto test = section.one_of(tests);
    if (!test)
        table.fail("needs one of " + alternatives(tests));

    Alert alert;
    Condition& condition = alert.condition;
    condition.value = value_name_in(value);
    condition.test = static_cast<Condition::Test>(index_of_key(*test, tests));
    if (condition.is_of_text()) {
        use_value(value, condition.value, sources);
        forbid(section, {"margin"}, "a text");
        condition.word = trim(test->text());
    } else {
        use_number(value, condition.value, sources);
        condition.threshold = threshold_in(*test);
        alert.margin = margin_of(section, condition);
    }

    if (const auto text = section.find("text")) {
        alert.text = read_template(*text, text->text(), sources);
    } else {
        const std::string usual = fmt::format("{{warning}} {0} is ${{{0}}}", condition.value);
        alert.text = read_template(value, usual, sources);
    }
    alert.shows = duration_of(section, "seconds", {.usual = alert.shows, .least = 100ms});
    alert.repeat = duration_of(section, "repeat", {.usual = 0s, .least = 0s});
    if (const auto color = section.find("color"))
        alert.color = color->parse([&] { return Colour::parse(trim(color->text())).text(); });
    return alert;
}

} // namespace hd44780::pages
