#include "display/state/fields.h"

#include "base/error.h"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace hd44780::state_fields {

void require(bool in_range, std::string_view what) {
    if (!in_range)
        throw Error(ErrorCode::invalid, "it is damaged: {} is out of range", what);
}

double number_in(const nlohmann::json& value, double least, double most) {
    const double number = value.get<double>();
    require(number >= least && number <= most, "a number");
    return number;
}

int integer_in(const nlohmann::json& value, int least, int most) {
    return static_cast<int>(number_in(value, least, most));
}

Duration duration_of(const nlohmann::json& value) {
    const Duration duration = from_seconds(number_in(value, 0, ten_years));
    require(duration == 0s || duration >= 1ms, "a duration");
    return duration;
}

Duration age_of(const nlohmann::json& object) {
    return from_seconds(std::clamp(object.at("age").get<double>(), 0.0, ten_years));
}

std::optional<Colour> colour_of(const nlohmann::json& object, const char* key) {
    if (!object.contains(key))
        return std::nullopt;
    return Colour::parse(object.at(key).get<std::string>());
}

} // namespace hd44780::state_fields
