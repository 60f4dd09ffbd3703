#pragma once

#include <string_view>
#include <vector>

namespace hd44780 {

/// Of a text that has Chinese characters and no kana. With kana it is Japanese in any case.
enum class Language { chinese, japanese };

/// As the configuration spells them, in the order of the enumeration.
inline std::vector<std::string_view> language_names() {
    return {"zh", "ja"};
}

inline std::string_view name_of(Language language) {
    return language_names().at(static_cast<std::size_t>(language));
}

inline Language language_named(std::string_view name) {
    return name == name_of(Language::japanese) ? Language::japanese : Language::chinese;
}

} // namespace hd44780
