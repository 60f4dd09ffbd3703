#pragma once

#include <optional>
#include <string_view>

/// Numbers in the text that programs print, with their units.
namespace hd44780 {

struct Quantity {
    /// As a bar shows it. A prefix that touches the figures is part of it: 9.5kW is 9500.
    double number = 0;
    /// Of a prefix that stands apart: 9.5 kW is 9.5, with a factor of 1000.
    double factor = 1;
    bool has_unit = false;

    double without_prefix() const { return number * factor; }
    bool operator==(const Quantity&) const = default;
};

/// What the comma in 1,234 marks.
enum class Comma { unknown, decimal, thousands };

struct FoundQuantity {
    std::optional<Quantity> quantity;
    bool is_ambiguous = false; ///< There is none, because of a comma that could be either.
    bool is_whole_text = false;
};

/// The first number that is no part of a name: 48.3 in "temp1: +48.3°C", and 80 in "PM2.5: 80".
FoundQuantity first_quantity(std::string_view text, Comma comma = Comma::unknown);

/// Whether it is only digits and `mark`, and each mark stands where one between thousands would.
bool is_grouped_by(std::string_view figures, char mark);

/// 1000 for k, kB and kW, and 1024 for KiB. 1 for a unit with no prefix, such as km/h or Min.
double prefix_factor(std::string_view unit);

} // namespace hd44780
