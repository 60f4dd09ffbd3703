#include "lcdpages/pages/read_row.h"

#include "base/strings.h"
#include "lcdpages/file/keys.h"
#include "lcdpages/values/references.h"

namespace hd44780::pages {
namespace {

Row::Kind kind_of_row(const Section& section) {
    if (section.find("bar"))
        return Row::Kind::bar;
    if (section.find("graph"))
        return Row::Kind::graph;
    if (section.find("big"))
        return Row::Kind::big;
    return Row::Kind::text;
}

void read_right_side(const Section& section, Row& row, Definitions& definitions) {
    if (const auto right = section.find("right")) {
        row.right = read_template(*right, right->text(), definitions);
        forbid(section, {"align"}, "a row with a right side");
    }
}

void read_text_row(const Section& section, Row& row, Definitions& definitions) {
    forbid(section, {"height", "min", "max", "track"}, "text");
    read_right_side(section, row, definitions);
    const auto left = section.one_of({"text", "left"});
    if (left)
        row.left = read_template(*left, left->text(), definitions);
    const auto label = section.find("label");
    if (!label)
        return;
    std::string text = label->text();
    const Template read_label = read_template(*label, text, definitions);
    if (row.scroll != Scroll::off || row.align != Align::left) {
        row.label = read_label;
        return;
    }
    // Nothing moves, so the two are one text, in which the label gives way to a long address.
    if (left)
        text += (text.empty() || text.ends_with(' ') ? "" : " ") + left->text();
    row.left = read_template(*label, text, definitions);
}

void read_big_digits(const Section& section, const Setting& big, Row& row,
                     Definitions& definitions) {
    forbid(section, {"text", "left", "label", "right", "scroll", "speed", "min", "max", "track"},
           "big digits");
    std::string text = big.text();
    if (text.find('$') == text.npos && find_value(big, text, definitions) != nullptr)
        text = "${" + text + '}';
    row.left = read_template(big, text, definitions);
    row.height = 2;
}

Bound read_bound(const Setting& setting, Definitions& definitions) {
    const std::string name = value_name_in(setting);
    const std::optional<Quantity> quantity = quantity_in(setting);
    if (quantity)
        return {.fixed = *quantity};
    if (setting.is_number())
        setting.fail("is too large");
    use_number(setting, name, definitions);
    return {.value = name};
}

void read_bar_or_graph(const Section& section, const Setting& drawn, Row& row,
                       Definitions& definitions) {
    const bool is_bar = row.kind == Row::Kind::bar;
    forbid(section, {"align"}, "a bar or a graph");
    forbid(section, {is_bar ? "height" : "track"}, is_bar ? "a bar" : "a graph");
    if (const auto left = section.one_of({"text", "left", "label"}))
        row.left = read_template(*left, left->text(), definitions);
    read_right_side(section, row, definitions);
    if (const auto track = section.find("track"))
        row.track = track->boolean();
    row.value = value_name_in(drawn);
    const Source::Type type = use_number(drawn, row.value, definitions);

    const auto min = section.find("min");
    const auto max = section.find("max");
    if (min)
        row.min = read_bound(*min, definitions);
    if (max)
        row.max = read_bound(*max, definitions);
    else if (is_bar && type == Source::Type::number)
        drawn.fail(fmt::format("{} is not a percentage, so its bar needs a max", quote(row.value)));
    else if (is_bar || type == Source::Type::percentage)
        row.max = {.fixed = {.number = 100}};
    const Bound least = row.min.value_or(Bound{});
    if (row.max && row.max->value.empty() && least.value.empty() &&
        row.max->fixed.without_prefix() <= least.fixed.without_prefix())
        section.require(max ? "max" : "min", "").fail("max must be above min");
}

} // namespace

Row read_row(const Setting& setting, Definitions& definitions) {
    Row row;
    if (!setting.is_table()) {
        row.left = read_template(setting, setting.text(), definitions);
        return row;
    }
    const Section section(setting, {"text", "label", "left", "right", "align", "scroll", "speed",
                                    "bar", "graph", "big", "height", "min", "max", "track"});
    if (const auto align = section.find("align"))
        row.align = static_cast<Align>(align->choice({"left", "center", "right"}));
    if (const auto scroll = section.find("scroll"))
        row.scroll = static_cast<Scroll>(scroll->choice({"off", "loop", "bounce"}));
    if (const auto speed = section.find("speed"))
        row.speed = speed->number(0.1, 50);

    const auto drawn = section.one_of({"bar", "graph", "big"});
    row.kind = kind_of_row(section);
    if (!drawn)
        read_text_row(section, row, definitions);
    else if (row.kind == Row::Kind::big)
        read_big_digits(section, *drawn, row, definitions);
    else
        read_bar_or_graph(section, *drawn, row, definitions);
    if (const auto height = section.find("height"))
        row.height = height->integer(row.height, 4);
    return row;
}

} // namespace hd44780::pages
