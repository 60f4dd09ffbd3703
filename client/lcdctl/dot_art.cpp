#include "lcdctl/dot_art.h"

#include "base/strings.h"
#include "base/utf8.h"

#include <algorithm>
#include <span>

namespace hd44780::client {
namespace {

constexpr std::size_t text_rows = 5; // The label, and eight rows of dots in pairs.
constexpr std::u32string_view half_blocks = U" ▄▀█";

std::u32string art_row(const LabelledArt& item, std::size_t row) {
    if (row == 0)
        return decode_utf8(printable(item.label));
    std::u32string text;
    for (const Bitmap& cell : item.cells) {
        for (int bit = 4; bit >= 0; --bit) {
            const int upper = cell[2 * row - 2] >> bit & 1;
            const int lower = cell[2 * row - 1] >> bit & 1;
            text += half_blocks[upper * 2 + lower];
        }
        text += U"  ";
    }
    return text;
}

std::size_t art_width(const LabelledArt& item) {
    return std::max({art_row(item, 0).size() + 2, art_row(item, 1).size() + 2, std::size_t{13}});
}

std::string draw_shelf(std::span<const LabelledArt> items) {
    std::string text;
    for (std::size_t row = 0; row < text_rows; ++row) {
        std::u32string line;
        for (const LabelledArt& item : items) {
            std::u32string part = art_row(item, row);
            part.resize(art_width(item), U' ');
            line += part;
        }
        text += encode_utf8(line.substr(0, line.find_last_not_of(U' ') + 1)) + '\n';
    }
    return text + '\n';
}

} // namespace

std::string draw_art(const std::vector<LabelledArt>& items) {
    std::string text;
    for (std::span rest(items); !rest.empty();) {
        std::size_t count = 1;
        for (std::size_t used = art_width(rest[0]); count < rest.size(); ++count) {
            used += art_width(rest[count]);
            if (used > 80)
                break;
        }
        text += draw_shelf(rest.first(count));
        rest = rest.subspan(count);
    }
    return text;
}

} // namespace hd44780::client
