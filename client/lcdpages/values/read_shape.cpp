#include "lcdpages/values/read_shape.h"

#include "base/values.h"
#include "screen/geometry.h"

namespace hd44780::pages {
namespace {

std::optional<double> plain_number(std::string_view text) {
    const FoundQuantity found = first_quantity(text);
    if (!found.quantity || !found.is_whole_text || found.quantity->has_unit)
        return std::nullopt;
    return found.quantity->number;
}

/// Of 61, 51-67 or -10--5.
std::optional<std::pair<double, double>> range_of_key(std::string_view key) {
    const std::size_t dash = key.find('-', 1);
    const auto least = plain_number(key.substr(0, dash));
    const auto most = dash == key.npos ? least : plain_number(key.substr(dash + 1));
    if (!least || !most)
        return std::nullopt;
    return std::pair(*least, *most);
}

std::vector<Shape::Name> read_names(const Setting& table) {
    if (!table.is_table())
        table.fail(R"(must be a table, as in { 0 = "off", 1 = "on" })");
    std::vector<Shape::Name> names;
    for (const Setting& name : table.members()) {
        if (name.is_table())
            name.fail(R"(put a key that has a point in quotes, as in "0.5" = "half")");
        names.push_back(
            {.key = name.name(), .range = range_of_key(name.name()), .text = name.text()});
    }
    return names;
}

/// The enumeration has one member before those that `choices` name.
template <typename Enum>
Enum choice_after_first(const Setting& setting, const std::vector<std::string_view>& choices) {
    return static_cast<Enum>(setting.choice(choices) + 1);
}

void read_conversion(const Section& section, Shape& shape) {
    using Conversion = Shape::Conversion;
    if (const auto scale = section.find("scale"))
        shape.scale = scale->number(-1e12, 1e12);
    if (const auto offset = section.find("offset"))
        shape.offset = offset->number(-huge_reading, huge_reading);
    if (const auto as = section.find("as"))
        shape.as = choice_after_first<Conversion>(*as, {"duration", "bytes", "fahrenheit", "time"});
    if (shape.as == Conversion::fahrenheit)
        shape.unit = "°F";
    if (const auto time_format = section.find("time_format")) {
        if (shape.as != Conversion::time)
            time_format->fail(R"(needs as = "time")");
        shape.time_format = time_format->text();
    }
    if (const auto decimals = section.find("decimals")) {
        if (shape.as == Conversion::time || shape.as == Conversion::duration)
            decimals->fail("does not apply to a time or a duration");
        shape.decimals = decimals->integer(0, 9);
    }
}

} // namespace

std::vector<std::string_view> shape_keys() {
    return {"match",       "format",   "comma", "scale", "offset", "as",
            "time_format", "decimals", "names", "unit",  "width",  "otherwise"};
}

Shape read_shape(const Section& section) {
    Shape shape;
    if (const auto match = section.find("match"))
        shape.match = match->parse([&] { return std::make_shared<Pattern>(match->text()); });
    if (const auto format = section.find("format"))
        shape.format = choice_after_first<Format>(*format, {"json", "key=value"});
    if (const auto comma = section.find("comma"))
        shape.comma = choice_after_first<Comma>(*comma, {"decimal", "thousands"});
    read_conversion(section, shape);
    if (const auto names = section.find("names"))
        shape.names = read_names(*names);
    if (const auto unit = section.find("unit"))
        shape.unit = unit->text();
    if (const auto width = section.find("width"))
        shape.width = width->integer(1, most_columns);
    if (const auto otherwise = section.find("otherwise"))
        shape.otherwise = otherwise->text();
    return shape;
}

} // namespace hd44780::pages
