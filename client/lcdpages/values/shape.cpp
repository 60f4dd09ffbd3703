#include "lcdpages/values/shape.h"

#include "base/strings.h"
#include "base/utf8.h"
#include "base/values.h"
#include "lcdpages/values/conversions.h"
#include "lcdpages/values/template.h"
#include "lcdpages/values/wall_clock.h"

#include <cmath>

namespace hd44780::pages {
namespace {

using Conversion = Shape::Conversion;

/// Of a text that is a duration or a date, where the shape expects one.
std::optional<double> seconds_in_text(const Shape& shape, const std::string& text) {
    if (shape.as == Conversion::duration)
        return seconds_in_duration(text);
    if (shape.as == Conversion::time)
        return seconds_in_date(text);
    return std::nullopt;
}

bool is_only_a_number(const Shape& shape, const std::string& text) {
    const FoundQuantity found = first_quantity(text, shape.comma);
    return found.is_whole_text || found.is_ambiguous;
}

double number_to_convert(const Shape& shape, const Reading& reading) {
    if (const auto seconds = seconds_in_text(shape, reading.bare()))
        return *seconds;
    if (shape.as == Conversion::time &&
        reading.bare().find_first_not_of("0123456789.") != std::string::npos)
        throw ReadError({.cause = "it is not a date like 2026-12-23T21:40, or seconds since 1970",
                         .detail = quote(reading.bare())});
    if (!reading.number && reading.doubt)
        throw ReadError(reading.doubt);
    if (!reading.number)
        throw ReadError({.cause = "its text has no number", .detail = quote(reading.text)});
    if (shape.as == Conversion::bytes)
        return *reading.number * reading.factor;
    return *reading.number;
}

Reading time_reading(double seconds, const std::string& format) {
    constexpr double year_5000 = 1e11;
    if (seconds > year_5000) // JavaScript counts milliseconds.
        seconds /= 1000;
    const auto latest = static_cast<double>(std::numeric_limits<std::time_t>::max());
    if (std::abs(seconds) > std::min(year_5000, latest))
        throw Error(ErrorCode::invalid, "its time is out of range");
    return {.text = format_time(local_time(static_cast<std::time_t>(seconds)), format),
            .number = seconds};
}

Reading computed(const Shape& shape, const Reading& reading) {
    const double number =
        number_to_convert(shape, reading) * shape.scale.value_or(1) + shape.offset.value_or(0);
    if (std::abs(number) > huge_reading)
        throw Error(ErrorCode::invalid, "its number is too large");
    switch (shape.as) {
    case Conversion::duration:
        return {.text = format_duration(number), .number = number};
    case Conversion::bytes:
        return {.text = format_bytes(number, shape.decimals), .number = number};
    case Conversion::time:
        return time_reading(number, shape.time_format);
    case Conversion::fahrenheit: {
        const double degrees = number * 9 / 5 + 32;
        return {.text = format_decimals(degrees, shape.decimals.value_or(0)), .number = degrees};
    }
    case Conversion::none:
        break;
    }
    Reading plain{.text = format_decimals(number, shape.decimals.value_or(1)), .number = number};
    if (!shape.scale)
        plain.factor = reading.factor;
    plain.doubt = reading.doubt;
    return plain;
}

/// The same text beats a number, and a narrow range beats a wide one.
const Shape::Name* find_name(const Shape& shape, const std::string& text) {
    if (shape.names.empty())
        return nullptr;
    if (const auto same = std::ranges::find(shape.names, text, &Shape::Name::key);
        same != shape.names.end())
        return &*same;
    const FoundQuantity found = first_quantity(text, shape.comma);
    if (!found.quantity || !found.is_whole_text)
        return nullptr;
    const Shape::Name* best = nullptr;
    double best_span = 0;
    for (const Shape::Name& name : shape.names) {
        if (!name.range)
            continue;
        const auto [least, most] = *name.range;
        const bool is_within = found.quantity->number >= least && found.quantity->number <= most;
        if (is_within && (best == nullptr || most - least < best_span)) {
            best = &name;
            best_span = most - least;
        }
    }
    return best;
}

/// A glyph's name counts as one cell.
int padding_for(std::string_view markup, int width) {
    int cells = 0;
    bool is_in_braces = false;
    for (const char32_t character : decode_utf8(markup)) {
        if (!is_in_braces)
            ++cells;
        if (character == U'{' || character == U'}')
            is_in_braces = character == U'{';
    }
    return std::max(width - cells, 0);
}

} // namespace

Shape Shape::for_fields() const {
    Shape shape = *this;
    shape.match.reset();
    shape.format = Format::text;
    shape.spares_text = true;
    return shape;
}

Reading Shape::apply(Reading reading) const {
    const bool is_spared = spares_text && (computes() || unit) &&
                           !is_only_a_number(*this, reading.bare()) &&
                           !seconds_in_text(*this, reading.bare());
    if (computes() && !is_spared)
        reading = computed(*this, reading);
    const std::string bare = reading.bare();
    if (const Name* name = find_name(*this, bare)) {
        reading.bare_text = bare;
        reading.text = name->text;
        reading.markup = markup_of_own_text(name->text);
    } else if (unit && !is_spared && reading.number) {
        reading.bare_text = bare;
        reading.text = bare + *unit;
        reading.markup = markup_of_data(bare) + markup_of_own_text(*unit);
        if (const double factor = prefix_factor(trim(*unit)); factor != 1)
            reading.factor = factor;
    }
    reading.padding = 0;
    if (width > 0)
        reading.padding = padding_for(markup_of(reading), width);
    return reading;
}

std::string Shape::markup_without_reading(std::string_view usual) const {
    const std::string markup = markup_of_own_text(otherwise.value_or(std::string(usual)));
    return std::string(padding_for(markup, width), ' ') + markup;
}

} // namespace hd44780::pages
