#include "content/text/font.h"

#include "content/text/data.h"
#include "content/text/unicode.h"

#include <algorithm>
#include <functional>

namespace hd44780 {
namespace {

using Sheet = std::map<char32_t, Bitmap>;

Sheet read_sheet(std::string_view file) {
    Sheet sheet;
    for (const auto& [label, drawing] : data::art_of(file))
        sheet.emplace(data::character_of(label), drawing);
    return sheet;
}

const Sheet& drawn_characters() {
    static const Sheet sheet = [] {
        Sheet all = read_sheet(data::font);
        for (const auto& [name, icon] : icons())
            all.emplace(icon.character, icon.drawing);
        return all;
    }();
    return sheet;
}

std::optional<Bitmap> find_drawing(const Sheet& sheet, char32_t character) {
    for (const char32_t candidate : character + std::u32string(data::lookalikes_of(character))) {
        if (const auto found = sheet.find(candidate); found != sheet.end())
            return found->second;
    }
    return std::nullopt;
}

bool uses_top_rows(const Bitmap& dots) {
    return dots[0] != 0 || dots[1] != 0;
}

bool accents_clash(const Bitmap& one, const Bitmap& other) {
    const bool above = uses_top_rows(one) && uses_top_rows(other);
    const bool below = one.back() != 0 && other.back() != 0;
    return above || below;
}

/// An accent takes the top two rows or the bottom one, and the letter must leave those empty.
std::optional<Bitmap> compose_accents(char32_t character) {
    static const Sheet accents = read_sheet(data::accents);
    static const Sheet short_letters = read_sheet(data::short_capitals);
    const std::u32string parts = decompose(character, Decomposition::canonical);
    Bitmap marks{};
    for (const char32_t mark : parts.substr(1)) {
        const auto accent = find_drawing(accents, mark);
        if (!accent || accents_clash(*accent, marks))
            return std::nullopt;
        std::ranges::transform(marks, *accent, marks.begin(), std::bit_or{});
    }
    std::optional<Bitmap> letter;
    if (uses_top_rows(marks))
        letter = find_drawing(short_letters, parts[0]);
    if (!letter)
        letter = find_drawing(drawn_characters(), parts[0]);
    if (parts.size() < 2 || !letter || accents_clash(*letter, marks))
        return std::nullopt;
    std::ranges::transform(*letter, marks, letter->begin(), std::bit_or{});
    return letter;
}

} // namespace

std::optional<Bitmap> font_drawing(char32_t character) {
    if (const auto drawing = find_drawing(drawn_characters(), character))
        return drawing;
    return compose_accents(character);
}

const std::map<std::string_view, Icon>& icons() {
    static const auto table = [] {
        std::map<std::string_view, Icon> all;
        for (const auto& [label, drawing] : data::art_of(data::icons)) {
            const std::size_t equals = label.find('=');
            all[label.substr(0, equals)] = {data::character_of(label.substr(equals + 1)), drawing};
        }
        return all;
    }();
    return table;
}

} // namespace hd44780
