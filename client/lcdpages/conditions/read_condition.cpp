#include "lcdpages/conditions/read_condition.h"

#include "base/strings.h"
#include "lcdpages/file/keys.h"
#include "lcdpages/values/references.h"

#include <array>

namespace hd44780::pages {
namespace {

/// In the order of Condition::Test.
std::vector<std::string_view> test_keys() {
    return {"above", "below", "is", "is_not"};
}

Condition read_one_of_when(const Setting& setting, Definitions& definitions) {
    if (setting.is_table())
        return read_condition(setting, Section(setting, condition_keys()), definitions);
    Condition has_text{
        .value = value_name_in(setting), .test = Condition::Test::is_not, .words = {""}};
    if (has_text.value.find_first_of("<>=!") != std::string::npos &&
        find_value(setting, has_text.value, definitions) == nullptr)
        setting.fail(R"(write a test as a table, as in { value = "cpu", above = 90 })");
    use_value(setting, has_text.value, definitions);
    return has_text;
}

} // namespace

std::vector<std::string_view> condition_keys() {
    return {"value", "above", "below", "is", "is_not", "missing"};
}

Condition read_condition(const Setting& table, const Section& section, Definitions& definitions,
                         bool needs_no_test) {
    const Setting value = section.require("value", "the name of what to watch");
    Condition condition{.value = value_name_in(value),
                        .test = needs_no_test ? Condition::Test::any : Condition::Test::none};
    if (section.find("missing"))
        condition.missing = duration_of(section, "missing", {.least = 100ms});
    const auto test = section.one_of(test_keys());
    if (test)
        condition.test = static_cast<Condition::Test>(index_of_key(*test, test_keys()));
    else if (!condition.missing && !needs_no_test)
        table.fail("needs one of " + alternatives(test_keys()) + ", or missing");

    if (test && condition.is_of_number()) {
        use_number(value, condition.value, definitions);
        const std::optional<Quantity> threshold = quantity_in(*test);
        if (!threshold)
            test->fail(R"(must be one number, such as 75 or "3 kW")");
        condition.threshold = *threshold;
        return condition;
    }
    use_value(value, condition.value, definitions);
    const std::optional<Source>& source = definitions.at(condition.value).source;
    for (const Setting& word : one_or_many(test)) {
        condition.words.emplace(trim(word.text()));
        if (source && !source->possible_texts.empty())
            condition.words.emplace(source->possible_texts.at(word.choice(source->possible_texts)));
        if (const auto number = word.is_number() ? quantity_in(word) : std::nullopt)
            condition.words_as_numbers.insert(number->number);
    }
    return condition;
}

Conditions read_when(const Setting& when, Definitions& definitions) {
    Conditions conditions;
    for (const Setting& one : one_or_many(when))
        conditions.push_back(read_one_of_when(one, definitions));
    return conditions;
}

} // namespace hd44780::pages
