#pragma once

#include "base/clock.h"
#include "screen/light.h"

#include <nlohmann/json_fwd.hpp>

#include <optional>

/// Reads single values of a state file. Each throws if the value is out of range.
namespace hd44780::state_fields {

constexpr double ten_years = 3.2e8; ///< In seconds. Far beyond any ttl, and far from overflow.

void require(bool in_range, std::string_view what);
double number_in(const nlohmann::json& value, double least, double most);
int integer_in(const nlohmann::json& value, int least, int most);
/// Zero, or at least a millisecond.
Duration duration_of(const nlohmann::json& value);
/// The member "age". It is brought into range, since a clock may have jumped.
Duration age_of(const nlohmann::json& object);
/// Nothing, if the object has no such member.
std::optional<Colour> colour_of(const nlohmann::json& object, const char* key);

} // namespace hd44780::state_fields
