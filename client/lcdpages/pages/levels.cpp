#include "lcdpages/pages/levels.h"

#include "base/strings.h"

namespace hd44780::pages {
namespace {

std::optional<Quantity> quantity_of(const std::string& value, const Readings& readings) {
    const Reading* reading = readings.reading(value);
    return reading != nullptr ? reading->quantity() : std::nullopt;
}

/// Nothing, for a bound that is not given or whose value has no number.
std::optional<Quantity> quantity_of(const std::optional<Bound>& bound, const Readings& readings) {
    if (!bound)
        return std::nullopt;
    return bound->value.empty() ? bound->fixed : quantity_of(bound->value, readings);
}

std::vector<std::optional<Quantity>> numbers_to_draw(const Row& row, const Readings& readings,
                                                     int columns) {
    if (row.kind == Row::Kind::bar)
        return {quantity_of(row.value, readings)};
    const std::vector<std::optional<Quantity>>& history = readings.state(row.value).history;
    return {history.end() - std::min<std::ptrdiff_t>(columns, std::ssize(history)), history.end()};
}

} // namespace

Levels levels_of(const Row& row, const Readings& readings, int columns) {
    const std::optional<Quantity> min = quantity_of(row.min, readings);
    const std::optional<Quantity> max = quantity_of(row.max, readings);
    Levels levels;
    if (!quantity_of(row.value, readings))
        levels.lacking_value = row.value;
    const std::vector<std::optional<Quantity>> numbers = numbers_to_draw(row, readings, columns);
    if (std::ranges::count(numbers, std::optional<Quantity>()) == std::ssize(numbers))
        return levels;
    if (row.min && !min)
        return {.lacking_value = row.min->value};
    if (row.max && !max)
        return {.lacking_value = row.max->value};

    // Beside bounds that are bare numbers, 9.5 kW is 9.5. Otherwise it is 9500.
    const Quantity terms{.has_unit =
                             (!min && !max) || (min && min->has_unit) || (max && max->has_unit)};
    double least = 0;
    double greatest = std::numeric_limits<double>::lowest();
    for (const std::optional<Quantity>& number : numbers) {
        if (!number)
            continue;
        least = std::min(least, number_beside(*number, terms));
        greatest = std::max(greatest, number_beside(*number, terms));
    }
    if (row.kind == Row::Kind::bar)
        least = 0;
    const double low = min ? min->without_prefix() : least;
    const double high = max ? max->without_prefix() : greatest;
    if (max && high <= low)
        return {.lacking_value = row.value,
                .trouble =
                    fmt::format("the max for {} is not above its min", printable(row.value))};

    for (const std::optional<Quantity>& number : numbers) {
        const double value = number ? number_beside(*number, terms) : low;
        levels.fractions.push_back(high > low ? std::clamp((value - low) / (high - low), 0.0, 1.0)
                                              : 0);
    }
    return levels;
}

} // namespace hd44780::pages
