#pragma once

#include <functional>
#include <string>
#include <string_view>

/// Data with named parts.
namespace hd44780::pages {

enum class Format { text, json, key_value };

struct DataField {
    enum class Kind { text, yes, no, null, group };

    Kind kind = Kind::text;
    std::string_view text;
};

/// The path is of keys and of places in lists, with dots between: days.0.max. Neither argument
/// outlasts the call.
using TakeField = std::function<void(const std::string& path, const DataField& field)>;

/// Both go through UTF-8 in bounded memory. They throw if it is not of their format, perhaps after
/// some fields. A field may come twice.
void read_json_fields(std::string_view text, const TakeField& take);
void read_key_value_fields(std::string_view text, const TakeField& take);

} // namespace hd44780::pages
