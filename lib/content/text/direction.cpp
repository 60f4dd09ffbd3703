#include "content/text/direction.h"

#include "content/text/unicode.h"

#include <fribidi.h>

#include <algorithm>
#include <vector>

namespace hd44780 {
namespace {

// The other such scripts are romanised.
bool is_hebrew(char32_t symbol) {
    return script_of(symbol) == Script::hebrew;
}

} // namespace

bool starts_right_to_left(std::u32string_view paragraph) {
    const auto* first = std::ranges::find_if(paragraph, is_letter);
    return first != paragraph.end() && is_hebrew(*first);
}

void reorder(std::span<char32_t> row, bool right_to_left) {
    if (row.empty() || (!right_to_left && std::ranges::none_of(row, is_hebrew)))
        return;
    constexpr FriBidiChar object = 0xfffc; // The object replacement character, which is neutral.
    const std::u32string symbols(row.begin(), row.end());
    std::vector<FriBidiChar> logical(row.begin(), row.end());
    for (FriBidiChar& symbol : logical) {
        if (symbol > 0xffff || symbol == U'\n')
            symbol = object;
    }
    std::vector<FriBidiChar> visual(row.size());
    std::vector<FriBidiStrIndex> origins(row.size());
    FriBidiParType base = right_to_left ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR;
    if (fribidi_log2vis(logical.data(), static_cast<FriBidiStrIndex>(row.size()), &base,
                        visual.data(), nullptr, origins.data(), nullptr) == 0)
        return;
    for (std::size_t i = 0; i < row.size(); ++i)
        row[i] = visual[i] == object ? symbols[origins[i]] : visual[i];
}

} // namespace hd44780
