#include "text/shaper.h"

#include "base/limits.h"
#include "text/utf8.h"

namespace hd44780 {

std::vector<Cell> shape(std::string_view text, const Glyphs& glyphs, bool literal) {
    const std::u32string codes = decode_utf8(text);
    std::vector<Cell> cells;
    for (std::u32string_view rest = codes; !rest.empty(); rest.remove_prefix(1)) {
        const char32_t code = rest.front();
        const std::size_t end = code == U'{' && !literal
                                    ? rest.substr(0, limits::name_bytes + 2).find(U'}')
                                    : rest.npos;
        const auto glyph =
            end == rest.npos ? glyphs.end() : glyphs.find(encode_utf8(rest.substr(1, end - 1)));
        if (glyph != glyphs.end()) {
            cells.push_back({U'¤', '?', glyph->second});
            rest.remove_prefix(end);
        } else if (code >= U' ') {
            const char32_t shown = code <= U'~' ? code : U'?';
            cells.push_back({shown, static_cast<std::uint8_t>(shown), std::nullopt});
        }
    }
    return cells;
}

} // namespace hd44780
