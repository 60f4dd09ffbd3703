#pragma once

#include "lcdpages/values/fields.h"
#include "lcdpages/values/pattern.h"
#include "lcdpages/values/readings.h"

namespace hd44780::pages {

/// The keys that any value may have: what to take from its text, and how to show that. The members
/// are in the order in which they apply.
struct Shape {
    enum class Conversion { none, duration, bytes, fahrenheit, time };

    struct Name {
        std::string key;
        std::optional<std::pair<double, double>> range; ///< If the key is a number, or two.
        std::string text;
    };

    std::shared_ptr<Pattern> match;
    Format format = Format::text;
    Comma comma = Comma::unknown;
    std::optional<double> scale;
    std::optional<double> offset;
    Conversion as = Conversion::none;
    std::string time_format = "%H:%M";
    std::optional<int> decimals;
    std::vector<Name> names;
    std::optional<std::string> unit;
    int width = 0;
    std::optional<std::string> otherwise;
    /// A text that is not a number stays as it is. Without this, it is a failure.
    bool spares_text = false;

    /// Whether it shows only the number, made anew.
    bool computes() const { return scale || offset || decimals || as != Conversion::none; }
    /// What each field of a value with a format has.
    Shape for_fields() const;

    /// All but `match` and `format`. Throws if it needs a number, and there is none.
    Reading apply(Reading reading) const;
    /// For a request, in the place of a reading: `otherwise` or `usual`, at the full width.
    std::string markup_without_reading(std::string_view usual) const;
};

} // namespace hd44780::pages
