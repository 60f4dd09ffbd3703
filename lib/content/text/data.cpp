#include "content/text/data.h"

#include "base/error.h"
#include "base/strings.h"
#include "base/utf8.h"
#include "content/text/glyphs.h"

namespace hd44780::data {

std::vector<Words> lines_of(std::string_view file) {
    std::vector<Words> lines;
    for (const std::string_view line : split(file, '\n')) {
        Words words = words_of(line);
        if (!words.empty() && !line.starts_with("//"))
            lines.push_back(std::move(words));
    }
    return lines;
}

char32_t character_of(std::string_view word) {
    if (word.starts_with("U+"))
        return static_cast<char32_t>(std::stoul(std::string(word.substr(2)), nullptr, 16));
    const std::u32string codes = decode_utf8(word);
    if (codes.size() != 1)
        throw Error(ErrorCode::failed, "{} in text/data is not one character", quote(word));
    return codes.front();
}

std::vector<std::pair<std::string_view, Bitmap>> art_of(std::string_view file) {
    constexpr std::size_t height = Bitmap{}.size();
    const std::vector<Words> lines = lines_of(file);
    std::vector<std::pair<std::string_view, Bitmap>> art;
    for (std::size_t top = 0; top < lines.size(); top += height + 1) {
        for (std::size_t place = 0; place < lines[top].size(); ++place) {
            std::vector<std::string> rows;
            for (std::size_t row = 1; row <= height; ++row)
                rows.emplace_back(lines.at(top + row).at(place));
            art.emplace_back(lines[top][place], parse_bitmap(rows));
        }
    }
    return art;
}

std::u32string_view lookalikes_of(char32_t character) {
    // The sets, each between two NULs.
    static const std::u32string sets = [] {
        std::u32string all(1, U'\0');
        for (const Words& line : lines_of(lookalikes)) {
            for (const std::string_view word : line)
                all += character_of(word);
            all += U'\0';
        }
        return all;
    }();
    const std::size_t at = sets.find(character);
    if (at == sets.npos || character == U'\0')
        return {};
    return sets.c_str() + sets.rfind(U'\0', at) + 1;
}

} // namespace hd44780::data
