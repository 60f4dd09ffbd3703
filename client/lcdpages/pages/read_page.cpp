#include "lcdpages/pages/read_page.h"

#include "base/strings.h"
#include "base/values.h"
#include "lcdpages/file/keys.h"
#include "lcdpages/values/built_in.h"
#include "lcdpages/values/references.h"

namespace hd44780::pages {
namespace {

Row::Kind kind_of_row(const Section& section) {
    if (section.find("bar"))
        return Row::Kind::bar;
    if (section.find("graph"))
        return Row::Kind::graph;
    return Row::Kind::big;
}

void read_sides(const Section& section, Row& row, Sources& sources) {
    if (const auto left = section.one_of({"text", "left"}))
        row.left = read_template(*left, left->text(), sources);
    if (const auto right = section.find("right")) {
        row.right = read_template(*right, right->text(), sources);
        forbid(section, {"align"}, "a row with a right side");
    }
}

void read_big_digits(const Section& section, const Setting& big, Row& row, Sources& sources) {
    forbid(section, {"text", "left", "right", "scroll", "speed", "min", "max"}, "big digits");
    std::string text = big.text();
    if (sources.contains(text) || big.parse([&] { return built_in_source(text); }))
        text = "${" + text + '}';
    row.left = read_template(big, text, sources);
    row.height = 2;
}

void read_bar_or_graph(const Section& section, const Setting& drawn, Row& row, Sources& sources) {
    const bool is_bar = row.kind == Row::Kind::bar;
    forbid(section, {"align"}, "a bar or a graph");
    if (is_bar)
        forbid(section, {"height"}, "a bar");
    row.value = value_name_in(drawn);
    const Source::Type type = use_number(drawn, row.value, sources);

    const auto min = section.find("min");
    const auto max = section.find("max");
    if (min)
        row.min = min->number(-huge_reading, huge_reading);
    if (max)
        row.max = max->number(-huge_reading, huge_reading);
    else if (is_bar && type == Source::Type::number)
        drawn.fail(fmt::format("{} is no percentage, so its bar needs a max", quote(row.value)));
    else if (is_bar || type == Source::Type::percentage)
        row.max = 100;
    if (row.max && *row.max <= row.min.value_or(0)) {
        const std::optional<Setting>& culprit = max ? max : min;
        culprit->fail("max must be above min");
    }
}

Row read_row(const Setting& setting, Sources& sources) {
    Row row;
    if (!setting.is_table()) {
        row.left = read_template(setting, setting.text(), sources);
        return row;
    }
    const Section section(setting, {"text", "left", "right", "align", "scroll", "speed", "bar",
                                    "graph", "big", "height", "min", "max"});
    const auto drawn = section.one_of({"bar", "graph", "big"});
    if (drawn)
        row.kind = kind_of_row(section);
    read_sides(section, row, sources);
    if (!drawn)
        forbid(section, {"height", "min", "max"}, "text");
    else if (row.kind == Row::Kind::big)
        read_big_digits(section, *drawn, row, sources);
    else
        read_bar_or_graph(section, *drawn, row, sources);
    if (const auto height = section.find("height"))
        row.height = height->integer(row.height, 4);
    if (const auto speed = section.find("speed"))
        row.speed = speed->number(0.1, 50);
    row.align = choice_of(section, "align", {"left", "center", "right"});
    row.scroll = choice_of(section, "scroll", {"off", "loop", "bounce"});
    return row;
}

} // namespace

Page read_page(const Setting& table, Sources& sources) {
    const Section section(table, {"rows", "seconds"});
    Page page;
    page.turn = duration_of(section, "seconds", {.usual = page.turn, .least = 100ms});
    const Setting rows =
        section.require("rows", "a list of texts, as in [\"${hostname}\", \"${ip}\"]");
    for (const Setting& row : rows.items())
        page.rows.push_back(read_row(row, sources));
    if (page.rows.empty())
        rows.fail("has no row");
    return page;
}

} // namespace hd44780::pages
