#include "lcdpages/pages_file.h"

#include "base/strings.h"
#include "base/values.h"
#include "lcdpages/values/built_in.h"
#include "lcdpages/values/custom.h"
#include "screen/light.h"
#include "settings/section.h"
#include "settings/toml_text.h"

#include <algorithm>
#include <cmath>

namespace hd44780::pages {
namespace {

/// Those headed [[NAME]], or the one headed [NAME].
std::vector<Setting> tables_of(const std::optional<Setting>& setting) {
    if (!setting)
        return {};
    return setting->is_list() ? setting->items() : std::vector{*setting};
}

Duration duration_of(const Section& section, std::string_view key, Duration usual, Duration least) {
    const auto setting = section.find(key);
    const Duration duration = setting ? setting->duration() : usual;
    if (duration < least)
        setting->fail(fmt::format("must be at least {:g} s", in_seconds(least)));
    return duration;
}

/// Refuses those of `keys` that are given.
void forbid(const Section& section, const std::vector<std::string_view>& keys,
            std::string_view thing) {
    for (const std::string_view key : keys) {
        if (const auto setting = section.find(key))
            setting->fail(fmt::format("does not apply to {}", thing));
    }
}

Custom read_custom(const Setting& table) {
    if (!is_plain_name(table.name()) || std::ranges::count(built_in_names(), table.name()) > 0)
        table.fail("a value's name must be of letters, digits and _.-, and not a built-in one");
    const Section section(
        table, {"command", "file", "stream", "every", "timeout", "expires", "scale", "decimals"});
    const auto origin = section.one_of({"command", "file", "stream"});
    if (!origin)
        table.fail("needs a command, a file or a stream");
    Custom custom{
        static_cast<Custom::From>(parse_choice("", origin->name(), {"command", "file", "stream"})),
        origin->text()};
    if (trim(custom.what).empty() || custom.what.find('\0') != custom.what.npos)
        origin->fail("is empty, or has a zero byte");
    if (custom.from == Custom::From::command)
        forbid(section, {"expires"}, "a command");
    else if (custom.from == Custom::From::file)
        forbid(section, {"timeout"}, "a file");
    else
        forbid(section, {"every", "timeout"}, "a stream, which keeps running");
    custom.every = duration_of(section, "every", custom.every, 50ms);
    custom.timeout = duration_of(section, "timeout", custom.timeout, 50ms);
    custom.expires = duration_of(section, "expires", 0s, 0s);
    if (const auto scale = section.find("scale"))
        custom.scale = scale->number(-1e12, 1e12);
    if (const auto decimals = section.find("decimals"))
        custom.decimals = decimals->integer(0, 9);
    return custom;
}

/// Adds a built-in one to `sources`.
const Source& use_value(const Setting& place, const std::string& name, Sources& sources) {
    if (const auto known = sources.find(name); known != sources.end())
        return known->second;
    if (const auto source = place.parse([&] { return built_in_source(name); }))
        return sources[name] = *source;
    std::vector<std::string_view> names = built_in_names();
    for (const auto& [other, source] : sources) {
        if (source.kind == Source::Kind::unknown && is_plain_name(other))
            names.push_back(other);
    }
    place.fail(fmt::format("unknown value {}{}", quote(name),
                           suggestion(name.substr(0, name.find(':')), names)));
}

Phrase read_phrase(const Setting& setting, const std::string& text, Sources& sources) {
    Phrase phrase = setting.parse([&] { return Phrase(text); });
    Names names;
    phrase.add_names(names);
    for (const std::string& name : names)
        use_value(setting, name, sources);
    return phrase;
}

/// Written cpu, or ${cpu}.
std::string name_in(const Setting& setting) {
    const std::string text(trim(setting.text()));
    return text.starts_with("${") && text.ends_with('}') ? text.substr(2, text.size() - 3) : text;
}

Source::Kind use_number(const Setting& place, const std::string& name, Sources& sources) {
    const Source::Kind kind = use_value(place, name, sources).kind;
    if (kind == Source::Kind::text)
        place.fail(fmt::format("{} is not a number", quote(name)));
    return kind;
}

void read_scale(const Section& section, const Setting& drawn, Row& row, Sources& sources) {
    row.value = name_in(drawn);
    const Source::Kind kind = use_number(drawn, row.value, sources);
    const auto min = section.find("min");
    const auto max = section.find("max");
    if (min)
        row.min = min->number(-huge_reading, huge_reading);
    if (max)
        row.max = max->number(-huge_reading, huge_reading);
    else if (row.kind == Row::Kind::bar && kind == Source::Kind::number &&
             !row.value.starts_with("temperature"))
        drawn.fail(fmt::format("{} is no percentage, so its bar needs a max", quote(row.value)));
    else if (row.kind == Row::Kind::bar || kind == Source::Kind::percentage)
        row.max = 100;
    if (row.max && *row.max <= row.min.value_or(0))
        (max ? max : min)->fail("max must be above min");
}

std::string_view choice_of(const Section& section, std::string_view key,
                           const std::vector<std::string_view>& choices) {
    const auto setting = section.find(key);
    return choices[setting ? setting->choice(choices) : 0];
}

Row read_row(const Setting& setting, Sources& sources) {
    Row row;
    if (!setting.is_table()) {
        row.left = read_phrase(setting, setting.text(), sources);
        return row;
    }
    const Section section(setting, {"text", "left", "right", "align", "scroll", "speed", "bar",
                                    "graph", "big", "height", "min", "max"});
    const auto drawn = section.one_of({"bar", "graph", "big"});
    row.kind = static_cast<Row::Kind>(
        drawn ? parse_choice("", drawn->name(), {"text", "bar", "graph", "big"}) : 0);
    if (const auto left = section.one_of({"text", "left"}))
        row.left = read_phrase(*left, left->text(), sources);
    if (const auto right = section.find("right")) {
        row.right = read_phrase(*right, right->text(), sources);
        forbid(section, {"align"}, "a row with a right side");
    }
    if (row.kind == Row::Kind::text) {
        forbid(section, {"height", "min", "max"}, "text");
    } else if (row.kind == Row::Kind::big) {
        forbid(section, {"text", "left", "right", "scroll", "speed", "min", "max"}, "big digits");
        const std::string text = drawn->text();
        const bool is_name =
            sources.contains(text) || drawn->parse([&] { return built_in_source(text); });
        row.left = read_phrase(*drawn, is_name ? "${" + text + '}' : text, sources);
        row.height = 2;
    } else {
        forbid(section, {"align"}, "a bar or a graph");
        if (row.kind == Row::Kind::bar)
            forbid(section, {"height"}, "a bar");
        read_scale(section, *drawn, row, sources);
    }
    if (const auto height = section.find("height"))
        row.height = height->integer(row.height, 4);
    if (const auto speed = section.find("speed"))
        row.speed = speed->number(0.1, 50);
    row.align = choice_of(section, "align", {"left", "center", "right"});
    row.scroll = choice_of(section, "scroll", {"off", "loop", "bounce"});
    return row;
}

Page read_page(const Setting& table, Sources& sources) {
    const Section section(table, {"rows", "seconds"});
    Page page;
    page.turn = duration_of(section, "seconds", page.turn, 100ms);
    const Setting rows =
        section.require("rows", "a list of texts, as in [\"${hostname}\", \"${ip}\"]");
    for (const Setting& row : rows.items())
        page.rows.push_back(read_row(row, sources));
    if (page.rows.empty())
        rows.fail("has no row");
    return page;
}

Alert read_alert(const Setting& table, Sources& sources) {
    const std::vector<std::string_view> tests{"above", "below", "is", "is_not"};
    const Section section(table, {"value", "above", "below", "is", "is_not", "margin", "text",
                                  "seconds", "repeat", "color"});
    const Setting value = section.require("value", "the name of what to watch");
    const auto test = section.one_of(tests);
    if (!test)
        table.fail("needs one of " + alternatives(tests));
    Alert alert{name_in(value), static_cast<Alert::Test>(parse_choice("", test->name(), tests))};
    if (alert.test == Alert::Test::is || alert.test == Alert::Test::is_not) {
        use_value(value, alert.value, sources);
        forbid(section, {"margin"}, "a text");
        alert.word = trim(test->text());
    } else {
        use_number(value, alert.value, sources);
        const std::string text = test->text();
        const auto numbers = test->parse([&] { return parse_readings("the value", {trim(text)}); });
        if (numbers.size() != 1)
            test->fail("must be one number");
        alert.threshold = numbers[0];
        // "above = 0" counts things, and "below = 0" is frost.
        const bool is_frost = alert.test == Alert::Test::below && alert.threshold == 0;
        const auto margin = section.find("margin");
        alert.margin = margin     ? margin->number(0, huge_reading)
                       : is_frost ? 1
                                  : std::abs(alert.threshold) / 20;
    }
    const auto text = section.find("text");
    alert.text = read_phrase(
        text.value_or(value),
        text ? text->text() : fmt::format("{{warning}} {0} is ${{{0}}}", alert.value), sources);
    alert.shows = duration_of(section, "seconds", alert.shows, 100ms);
    alert.repeat = duration_of(section, "repeat", 0s, 0s);
    if (const auto color = section.find("color"))
        alert.color = color->parse([&] { return Colour::parse(trim(color->text())).text(); });
    return alert;
}

int minute_of(const Setting& setting) {
    const std::string text = setting.text();
    const auto parts = split(trim(text), ':');
    const auto is_number = [](std::string_view part) {
        return !part.empty() && part.size() <= 2 &&
               part.find_first_not_of("0123456789") == part.npos;
    };
    if (parts.size() == 2 && is_number(parts[0]) && is_number(parts[1]) && parts[1].size() == 2) {
        const int minute = parse_integer("", parts[1], 0, 99);
        const int total = parse_integer("", parts[0], 0, 99) * 60 + minute;
        if (minute < 60 && total <= 24 * 60)
            return total % (24 * 60);
    }
    setting.fail(
        fmt::format("must be a time on the 24-hour clock, such as \"22:30\", not {}", quote(text)));
}

Night read_night(const Setting& table) {
    const Section section(table, {"from", "to", "backlight"});
    const Setting to = section.require("to", "when it ends, such as \"07:00\"");
    Night night{minute_of(section.require("from", "when it starts, such as \"22:30\"")),
                minute_of(to)};
    if (night.from == night.to)
        to.fail("is the same as from");
    if (const auto backlight = section.find("backlight")) {
        const std::string word = lowercase(trim(backlight->text()));
        night.backlight = word == "off" || word == "false" ? 0 : backlight->percentage();
    }
    return night;
}

} // namespace

Names Page::values() const {
    Names names;
    for (const Row& row : rows) {
        row.left.add_names(names);
        row.right.add_names(names);
        if (!row.value.empty())
            names.insert(row.value);
    }
    return names;
}

PagesFile parse_pages(std::string_view content, const std::string& path) {
    const toml::table root = parse_toml(content, path);
    const SettingsFile about{path,
                             {{"page", "pages screen screens"},
                              {"alert", "alerts alarm"},
                              {"values", "value variables"},
                              {"rows", "lines row line text"},
                              {"seconds", "time duration rotate ttl"},
                              {"command", "cmd run exec shell"},
                              {"file", "path"},
                              {"every", "interval period refresh seconds"},
                              {"text", "label message"},
                              {"above", "over max threshold"},
                              {"below", "under min"},
                              {"margin", "hysteresis"},
                              {"from", "start begin"},
                              {"to", "end until"},
                              {"backlight", "brightness light level"},
                              {"color", "colour"}},
                             {{"[[page]]", "rows"}, {"[values.NAME]", "command stream"}}};
    const Section sections(Setting(root, about), {"page", "values", "alert", "night"});
    PagesFile file;
    if (const auto values = sections.find("values")) {
        for (const Setting& value : values->members())
            file.sources[value.name()] = custom_source(read_custom(value));
    }
    for (const Setting& page : tables_of(sections.find("page")))
        file.pages.push_back(read_page(page, file.sources));
    for (const Setting& alert : tables_of(sections.find("alert")))
        file.alerts.push_back(read_alert(alert, file.sources));
    if (const auto night = sections.find("night"))
        file.night = read_night(*night);
    return file;
}

} // namespace hd44780::pages
