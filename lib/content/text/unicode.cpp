#include "content/text/unicode.h"

#include "base/utf8.h"
#include "content/text/data.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>

namespace hd44780 {
namespace {

constexpr char32_t escape_character = U'\x1b';
constexpr char32_t control_sequence_introducer = U'\x9b'; ///< The same as ESC [.
constexpr std::size_t tab_stop = 4;

const utf8proc_property_t& property_of(char32_t character) {
    return *utf8proc_get_property(static_cast<utf8proc_int32_t>(character));
}

bool is_invisible(char32_t character) {
    const auto& property = property_of(character);
    return property.ignorable != 0 || property.category == UTF8PROC_CATEGORY_CC ||
           property.category == UTF8PROC_CATEGORY_CF;
}

std::u32string without_escape_sequences(std::u32string_view text) {
    std::u32string kept;
    kept.reserve(text.size());
    while (!text.empty()) {
        const std::size_t length = escape_sequence_length(text);
        if (length == 0)
            kept += text.front();
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return kept;
}

std::size_t grapheme_length(std::u32string_view text) {
    constexpr char32_t first_accent = U'\u0300';
    if (text.size() == 1 || (text[0] < first_accent && text[1] < first_accent))
        return 1;
    // Unicode joins these to their katakana, but they have a cell of their own.
    const auto is_voicing_mark = [](char32_t code) { return code == U'ﾞ' || code == U'ﾟ'; };
    utf8proc_int32_t state = 0;
    std::size_t length = 1;
    while (length < text.size() && !is_voicing_mark(text[length]) &&
           !utf8proc_grapheme_break_stateful(static_cast<utf8proc_int32_t>(text[length - 1]),
                                             static_cast<utf8proc_int32_t>(text[length]), &state))
        ++length;
    return length;
}

std::u32string composed(std::u32string_view grapheme) {
    if (grapheme.size() == 1) {
        constexpr char32_t first_that_normalising_changes = U'\u0340';
        constexpr auto no_decomposition = UINT16_MAX;
        if (grapheme[0] < first_that_normalising_changes ||
            property_of(grapheme[0]).decomp_seqindex == no_decomposition)
            return std::u32string(grapheme);
    }
    constexpr std::size_t longest = 16; // Beyond this there are only heaps of accents.
    const std::string bytes = encode_utf8(grapheme.substr(0, longest));
    std::array<utf8proc_int32_t, longest * 4> codes{};
    constexpr auto options = static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_STABLE);
    auto count = utf8proc_decompose(reinterpret_cast<const utf8proc_uint8_t*>(bytes.data()),
                                    std::ssize(bytes), codes.data(), codes.size(), options);
    if (count < 0 || count > std::ssize(codes))
        return {unknown_character};
    count = utf8proc_normalize_utf32(codes.data(), count, options);
    return {codes.begin(), codes.begin() + count};
}

/// Empty for a grapheme that shows nothing.
std::u32string reduce_grapheme(std::u32string_view grapheme) {
    if (grapheme.size() == 1 && grapheme.front() >= U' ' && grapheme.front() <= U'~')
        return {grapheme.front()};
    std::u32string bases = composed(grapheme);
    std::erase_if(bases, is_invisible);
    constexpr char32_t first_indic = U'\u0900';
    if (!bases.empty() && bases.front() >= first_indic && script_of(bases.front()) == Script::other)
        return bases;
    std::erase_if(bases, is_accent);
    if (bases.empty())
        return bases;
    if (bases.size() > 1)
        return {unknown_character};
    if (property_of(bases.front()).category != UTF8PROC_CATEGORY_ZS)
        return bases;
    const bool no_break = is_among(bases.front(), U"\u00A0\u2007\u202F");
    return {no_break ? no_break_space : U' '};
}

} // namespace

std::size_t escape_sequence_length(std::u32string_view text) {
    const bool seven_bit = text.front() == escape_character;
    if (!seven_bit && text.front() != control_sequence_introducer)
        return 0;
    if (seven_bit && is_among(character_or_space(text, 1), U"]PX^_")) {
        // A string, up to BEL or to ESC \, which is a sequence of its own.
        return std::min(text.size(), text.find_first_of(U"\a\x1b\x9c\n", 2));
    }
    std::size_t end = 1;
    const auto next_is_between = [&](char32_t least, char32_t most) {
        return end < text.size() && text[end] >= least && text[end] <= most;
    };
    const bool has_bracket = seven_bit && character_or_space(text, 1) == U'[';
    if (has_bracket)
        ++end;
    if (has_bracket || !seven_bit) {
        while (next_is_between(U'0', U'?')) // Parameter bytes.
            ++end;
    }
    while (next_is_between(U' ', U'/')) // Intermediate bytes.
        ++end;
    if (next_is_between(U'0', U'~')) // The final byte.
        ++end;
    return end;
}

std::u32string visible_characters(std::string_view text, std::size_t enough) {
    const std::u32string codes = without_escape_sequences(decode_utf8(text));
    std::u32string visible;
    std::size_t line_start = 0;
    for (std::u32string_view rest = codes; !rest.empty() && visible.size() < enough;) {
        const std::u32string_view grapheme = rest.substr(0, grapheme_length(rest));
        rest.remove_prefix(grapheme.size());
        // A lone CR ends a line, as on old Macs. In a progress report it comes first, and ends
        // none.
        const bool lone_return =
            grapheme == U"\r" && !rest.starts_with(U'\n') && visible.size() > line_start;
        if (lone_return || grapheme == U"\n" || grapheme == U"\u2028" || grapheme == U"\u2029") {
            visible += U'\n';
            line_start = visible.size();
        } else if (grapheme == U"\t") {
            visible.append(tab_stop - (visible.size() - line_start) % tab_stop, U' ');
        } else {
            visible += reduce_grapheme(grapheme);
        }
    }
    visible.erase(visible.find_last_not_of(U'\n') + 1);
    return visible;
}

std::u32string decompose(char32_t character, Decomposition kind) {
    std::array<utf8proc_int32_t, 18> parts{}; // U+FDFA has the most.
    int options = UTF8PROC_DECOMPOSE;
    if (kind == Decomposition::compatible)
        options |= UTF8PROC_COMPAT;
    const auto count =
        utf8proc_decompose_char(static_cast<utf8proc_int32_t>(character), parts.data(),
                                parts.size(), static_cast<utf8proc_option_t>(options), nullptr);
    if (count <= 0 || count > std::ssize(parts))
        return {character};
    return {parts.begin(), parts.begin() + count};
}

std::optional<char32_t> compose(std::u32string_view parts) {
    const std::u32string whole = composed(parts);
    if (whole.size() != 1)
        return std::nullopt;
    return whole.front();
}

Script script_of(char32_t character) {
    using enum Script;
    using Block = std::pair<char32_t, Script>; // By where it begins.
    constexpr std::array<Block, 25> blocks{
        {{0x0370, greek}, {0x0400, cyrillic}, {0x0530, other}, {0x0590, hebrew}, {0x0600, other},
         {0x1ab0, none},  {0x1b00, other},    {0x1d00, none},  {0x1f00, greek},  {0x2000, none},
         {0x2c00, other}, {0x3000, han},      {0x3040, kana},  {0x3100, other},  {0x3400, han},
         {0xa000, other}, {0xf900, han},      {0xfb00, none},  {0xfb1d, hebrew}, {0xfb50, other},
         {0xfe00, none},  {0xfe70, other},    {0xff00, none},  {0xff66, kana},   {0xffa0, none}}};
    constexpr char32_t first_of_ideographic_planes = 0x20000;
    constexpr char32_t last_of_ideographic_planes = 0x3ffff;
    if (character < blocks.front().first || character > last_of_ideographic_planes)
        return none;
    const auto category = property_of(character).category;
    const bool is_letter_or_mark =
        category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_ME;
    if (!is_letter_or_mark)
        return character == U'〇' ? han : none;
    if (character >= first_of_ideographic_planes)
        return han;
    const auto* next_block = std::ranges::upper_bound(blocks, character, {}, &Block::first);
    return std::prev(next_block)->second;
}

// Unicode promises that digits come in whole runs of ten, from zero.
char32_t with_ascii_digit(char32_t character) {
    if (property_of(character).category != UTF8PROC_CATEGORY_ND)
        return character;
    char32_t first = character;
    while (property_of(first - 1).category == UTF8PROC_CATEGORY_ND)
        --first;
    return U'0' + (character - first) % 10;
}

char32_t to_upper(char32_t character) {
    return static_cast<char32_t>(utf8proc_toupper(static_cast<utf8proc_int32_t>(character)));
}

char32_t to_lower(char32_t character) {
    return static_cast<char32_t>(utf8proc_tolower(static_cast<utf8proc_int32_t>(character)));
}

bool is_punctuation(char32_t character) {
    const auto category = property_of(character).category;
    return category >= UTF8PROC_CATEGORY_PC && category <= UTF8PROC_CATEGORY_PO;
}

bool is_accent(char32_t character) {
    const auto category = property_of(character).category;
    return category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_ME;
}

bool is_letter(char32_t character) {
    const auto category = property_of(character).category;
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
}

int terminal_width(char32_t character) {
    return utf8proc_charwidth(static_cast<utf8proc_int32_t>(character));
}

char32_t half_width_form(char32_t character) {
    if (terminal_width(character) < 2)
        return character;
    for (const char32_t twin : data::lookalikes_of(character)) {
        if (terminal_width(twin) == 1)
            return twin;
    }
    return character;
}

bool is_fit_for_big_digits(std::string_view text) {
    const std::u32string shown = visible_characters(text);
    const auto has_digit = [](char32_t code) { return is_digit(with_ascii_digit(code)); };
    return std::ranges::any_of(shown, has_digit) || shown.find(U"--") != shown.npos ||
           std::ranges::none_of(shown, is_letter);
}

std::string_view transliteration(char32_t character) {
    using Entry = std::pair<char32_t, std::string_view>;
    static const auto table = [] {
        std::vector<Entry> all;
        for (const data::Words& line : data::lines_of(data::plain))
            all.emplace_back(data::character_of(line.at(0)), line.at(1));
        std::ranges::sort(all);
        return all;
    }();
    const auto found = std::ranges::lower_bound(table, character, {}, &Entry::first);
    if (found == table.end() || found->first != character)
        return "";
    return found->second;
}

} // namespace hd44780
