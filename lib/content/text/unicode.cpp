#include "content/text/unicode.h"

#include "base/utf8.h"
#include "content/text/data.h"

#include <utf8proc.h>

#include <algorithm>
#include <array>

namespace hd44780 {
namespace {

constexpr char32_t escape_character = U'\x1b';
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
    if (grapheme.size() == 1 &&
        (grapheme[0] < U'\u0340' || property_of(grapheme[0]).decomp_seqindex == UINT16_MAX))
        return std::u32string(grapheme);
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
    if (!bases.empty() && bases.front() >= U'\u0900' && script_of(bases.front()) == Script::other)
        return bases;
    std::erase_if(bases, is_accent);
    if (bases.size() != 1)
        return bases.empty() ? bases : std::u32string{unknown_character};
    if (property_of(bases.front()).category != UTF8PROC_CATEGORY_ZS)
        return bases;
    const bool no_break = std::u32string_view(U"\u00A0\u2007\u202F").find(bases[0]) != bases.npos;
    return {no_break ? no_break_space : U' '};
}

} // namespace

std::size_t escape_sequence_length(std::u32string_view text) {
    const bool seven_bit = text.front() == escape_character;
    if (!seven_bit && text.front() != U'\x9b')
        return 0;
    std::size_t end = 1;
    const auto skip = [&](char32_t least, char32_t most, std::size_t count) {
        for (; count > 0 && end < text.size() && text[end] >= least && text[end] <= most; --count)
            ++end;
    };
    const char32_t kind = seven_bit && text.size() > 1 ? text[1] : U'[';
    if (std::u32string_view(U"]PX^_").find(kind) != text.npos) {
        // A string, up to BEL or to ESC \, which is a sequence of its own.
        return std::min(text.size(), text.find_first_of(U"\a\x1b\x9c\n", 2));
    }
    if (kind == U'[') {
        skip(U'[', U'[', seven_bit ? 1 : 0);
        skip(U'0', U'?', text.size());
    }
    skip(U' ', U'/', text.size());
    skip(U'0', U'~', 1);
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
    const int options =
        UTF8PROC_DECOMPOSE | (kind == Decomposition::compatible ? UTF8PROC_COMPAT : 0);
    const auto count =
        utf8proc_decompose_char(static_cast<utf8proc_int32_t>(character), parts.data(),
                                parts.size(), static_cast<utf8proc_option_t>(options), nullptr);
    if (count <= 0 || count > std::ssize(parts))
        return {character};
    return {parts.begin(), parts.begin() + count};
}

std::optional<char32_t> compose(std::u32string_view parts) {
    const std::u32string whole = composed(parts);
    return whole.size() == 1 ? std::optional(whole.front()) : std::nullopt;
}

Script script_of(char32_t character) {
    using enum Script;
    // Where each begins.
    constexpr std::array<std::pair<char32_t, Script>, 25> blocks{
        {{0x0370, greek}, {0x0400, cyrillic}, {0x0530, other}, {0x0590, hebrew}, {0x0600, other},
         {0x1ab0, none},  {0x1b00, other},    {0x1d00, none},  {0x1f00, greek},  {0x2000, none},
         {0x2c00, other}, {0x3000, han},      {0x3040, kana},  {0x3100, other},  {0x3400, han},
         {0xa000, other}, {0xf900, han},      {0xfb00, none},  {0xfb1d, hebrew}, {0xfb50, other},
         {0xfe00, none},  {0xfe70, other},    {0xff00, none},  {0xff66, kana},   {0xffa0, none}}};
    if (character < blocks.front().first || character > 0x3ffff)
        return none;
    const auto category = property_of(character).category;
    if (category < UTF8PROC_CATEGORY_LU || category > UTF8PROC_CATEGORY_ME)
        return character == U'〇' ? han : none;
    if (character >= 0x20000)
        return han;
    return std::prev(
               std::ranges::upper_bound(blocks, character, {}, &std::pair<char32_t, Script>::first))
        ->second;
}

// Unicode promises that digits come in whole runs of ten, from zero.
char32_t with_ascii_digit(char32_t character) {
    char32_t first = character + 1;
    while (property_of(first - 1).category == UTF8PROC_CATEGORY_ND)
        --first;
    return first > character ? character : U'0' + (character - first) % 10;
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
    return found == table.end() || found->first != character ? "" : found->second;
}

} // namespace hd44780
