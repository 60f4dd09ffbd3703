#include "lcdpages/alerts/read_alert.h"

#include "base/strings.h"
#include "lcdpages/conditions/read_condition.h"
#include "lcdpages/file/keys.h"
#include "lcdpages/values/references.h"

#include <cmath>

namespace hd44780::pages {
namespace {

double margin_of(const Section& section, const Condition& condition) {
    if (!condition.is_of_number()) {
        forbid(section, {"margin"}, "a text");
        return 0;
    }
    if (const auto margin = section.find("margin")) {
        const std::optional<Quantity> quantity = quantity_in(*margin);
        if (!quantity || quantity->number < 0)
            margin->fail("must be one number, and not below 0");
        return condition.threshold.has_unit ? quantity->without_prefix() : quantity->number;
    }
    // "above = 0" counts things, and "below = 0" is frost.
    if (condition.test == Condition::Test::below && condition.threshold.number == 0)
        return 1;
    return std::abs(condition.threshold.without_prefix()) / 20;
}

// A text such as "Frost!" would be false for a sensor that has died.
void read_texts(const Section& section, Alert& alert, Definitions& definitions) {
    const std::string& name = alert.condition.value;
    const auto read = [&](std::string_view key, const std::string& usual) {
        if (const auto text = section.find(key))
            return read_template(*text, text->text(), definitions);
        return read_template(section.require("value", ""), usual, definitions);
    };
    if (!alert.condition.missing)
        forbid(section, {"missing_text"}, R"(an alert without the key "missing")");
    const bool is_only_for_missing =
        alert.condition.test == Condition::Test::none && !section.find("missing_text");
    alert.text = read("text", fmt::format("{{warning}} {0} is ${{{0}}}", name));
    alert.missing_text = read(is_only_for_missing ? "text" : "missing_text",
                              fmt::format("{{warning}} No news of {}", name));
}

const Source& source_of(const std::string& value, const Definitions& definitions) {
    const Definition* definition = &definitions.at(value);
    while (!definition->source)
        definition = &definitions.at(definition->from);
    return *definition->source;
}

Action action_of_alert(const Section& section, const std::string& value, ActionScope& scope) {
    if (const auto timeout = section.find("timeout"); timeout && !section.find("run"))
        timeout->fail(
            R"(can only be used together with run; to alert when a value stops arriving, use "missing")");
    Action action = read_action(section, true, scope);
    const Source& source = source_of(value, scope.definitions);
    if (action.needs_root && !action.allows_lcdctl && source.traits.is_open_to_clients)
        section.require("system", "")
            .fail(fmt::format("any {} can set {}, and so start this action as root; to allow that, "
                              "add allow_lcdctl = true",
                              source.topic ? "client of the broker" : "member of the group lcd",
                              quote(value)));
    return action;
}

} // namespace

Alert read_alert(const Setting& table, ActionScope& scope) {
    Definitions& definitions = scope.definitions;
    std::vector<std::string_view> keys = condition_keys();
    std::ranges::copy(action_keys(), std::back_inserter(keys));
    keys.insert(keys.end(),
                {"margin", "text", "missing_text", "seconds", "until", "repeat", "each", "color"});
    const Section section(table, keys);

    Alert alert;
    if (const auto each = section.find("each"))
        alert.sounds_for_each = each->boolean();
    alert.condition = read_condition(table, section, definitions, alert.sounds_for_each);
    alert.margin = margin_of(section, alert.condition);
    read_texts(section, alert, definitions);
    if (const auto until = section.find("until")) {
        until->choice({"clear"});
        forbid(section, {"seconds"}, "an alert that shows until it is clear");
        alert.stays = true;
    }
    alert.shows = duration_of(section, "seconds", {.usual = alert.shows, .least = 100ms});
    alert.repeat = duration_of(section, "repeat", {.usual = 0s, .least = 0s});
    if (const auto color = section.find("color"))
        alert.color = colour_in(*color).text();
    alert.action = action_of_alert(section, alert.condition.value, scope);
    for (const char* key : {"value", "above", "below", "is", "is_not", "missing", "until"}) {
        if (const auto setting = section.find(key))
            alert.fingerprint += setting->fingerprint();
    }
    return alert;
}

} // namespace hd44780::pages
