#include "lcdpages/menus/read_item.h"

#include "base/limits.h"
#include "base/strings.h"
#include "lcdpages/conditions/read_condition.h"
#include "lcdpages/file/keys.h"
#include "lcdpages/values/references.h"

namespace hd44780::pages {
namespace {

ChoiceList read_choices(const Setting& setting) {
    if (!setting.is_list())
        return {.command = required_text_in(setting)};
    ChoiceList list;
    for (const Setting& line : setting.items())
        list.lines.push_back(line.text());
    if (list.lines.empty() || list.lines.size() > limits::menu_items)
        setting.fail(fmt::format("must have from 1 to {} texts", limits::menu_items));
    return list;
}

Slider read_slider(const Section& section, const Setting& setting, Definitions& definitions) {
    constexpr double largest = 999'999; // With three decimals, that is the daemon's limit.
    forbid(section, {"confirm", "stay", "menu", "system"}, "a slider, which acts at each change");
    Slider slider{.value = value_name_in(setting)};
    const Source::Type type = use_number(setting, slider.value, definitions);
    const Shape& shape = definitions.at(slider.value).shape;
    if (const auto start = first_quantity(shape.otherwise.value_or("")).quantity)
        slider.start_otherwise = start->number;
    slider.unit = shape.unit.value_or(type == Source::Type::percentage ? "%" : "");
    if (const auto unit = section.find("unit"))
        slider.unit = unit->text();
    if (const auto min = section.find("min"))
        slider.min = min->number(-largest, largest);
    if (const auto max = section.find("max"))
        slider.max = max->number(-largest, largest);
    if (const auto step = section.find("step"))
        slider.step = step->number(0.001, largest);
    if (slider.max <= slider.min)
        setting.fail("max must be above min; by default they are 100 and 0");
    return slider;
}

/// `confirm` is true, false or the question itself.
std::optional<Template> read_question(const Setting& confirm, std::string text,
                                      Definitions& definitions) {
    const std::string word = lowercase(trim(confirm.text()));
    if (word == "false" || word == "no" || word == "off" || word.empty())
        return std::nullopt;
    if (word != "true" && word != "yes" && word != "on")
        text = confirm.text();
    else if (!text.ends_with('?'))
        text += '?';
    if (const std::size_t place = text.find("${CHOICE}"); place != text.npos)
        text.replace(place, std::string_view("${CHOICE}").size(), choice_mark);
    return read_template(confirm, text, definitions);
}

/// A key has no text of its own, but its action may tell what to ask.
std::string text_of_item(const Section& section, const std::string& name) {
    if (const auto text = section.find("text"))
        return text->text();
    if (const auto system = section.find("system")) {
        const std::string action(trim(system->text()));
        return action == "poweroff" ? "Shut down" : action;
    }
    return name;
}

} // namespace

std::vector<std::string_view> item_keys() {
    std::vector<std::string_view> keys = action_keys();
    keys.insert(keys.end(), {"text", "when", "choices", "slider", "min", "max", "step", "unit",
                             "confirm", "stay"});
    return keys;
}

Item read_item(const Section& section, const std::string& name, ActionScope& scope) {
    const std::string text = text_of_item(section, name);
    Item item;
    if (const auto given = section.find("text"))
        item.text = read_template(*given, text, scope.definitions);
    else
        item.text = Template(name.find('$') == name.npos ? text : "Key");
    item.name = item.text.plain_words();
    if (item.name.empty())
        item.name = name;
    if (const auto when = section.find("when"))
        item.when = read_when(*when, scope.definitions);

    const auto asks = section.one_of({"choices", "slider"});
    if (const auto choices = section.find("choices"))
        item.choices = read_choices(*choices);
    if (const auto slider = section.find("slider"))
        item.slider = read_slider(section, *slider, scope.definitions);
    else
        forbid(section, {"min", "max", "step", "unit"}, "an item with no slider");
    if (const auto confirm = section.find("confirm"))
        item.confirm =
            read_question(*confirm, item.choices ? fmt::format("{} {}", text, choice_mark) : text,
                          scope.definitions);
    if (const auto stay = section.find("stay"))
        item.stays = stay->boolean();
    item.action = read_action(section, asks.has_value(), scope);
    if (asks && item.action.steps.empty())
        asks->fail("needs an action in the same item, such as run");

    item.values = item.text.values();
    item.values.merge(item.confirm.value_or(Template()).values());
    for (const Condition& condition : item.when)
        item.values.insert(condition.value);
    if (item.slider)
        item.values.insert(item.slider->value);
    return item;
}

} // namespace hd44780::pages
