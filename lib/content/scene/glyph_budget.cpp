#include "content/scene/glyph_budget.h"

#include <algorithm>
#include <bit>
#include <set>

namespace hd44780 {
namespace {

constexpr std::size_t most_drawings = 64;

/// Adds a cell's drawing to `needs`, if it must have that, and returns its bit; or else 0.
std::uint64_t add_need(Needs& needs, const Cell& cell) {
    if (!cell.drawing || cell.importance < Importance::character)
        return 0;
    if (cell.importance == Importance::letter)
        needs.has_letters = true;
    const auto index = static_cast<std::size_t>(std::ranges::find(needs.drawings, *cell.drawing) -
                                                needs.drawings.begin());
    if (index >= most_drawings)
        return ~std::uint64_t{0};
    if (index == needs.drawings.size())
        needs.drawings.push_back(*cell.drawing);
    return std::uint64_t{1} << index;
}

/// The parts of a text that show at one time. A loop's may run over its end.
std::vector<Span> views_of(const Field& field, const TextLayout& layout) {
    const std::size_t length = layout.shaped.symbols.size();
    const auto width = static_cast<std::size_t>(field.area.width);
    const auto height = static_cast<std::size_t>(field.area.height);
    std::vector<Span> views;
    for (std::size_t top = 0; top < layout.rows.size(); top += height) {
        const Span& first = layout.rows[top];
        const Span& last = layout.rows[std::min(top + height, layout.rows.size()) - 1];
        views.push_back({first.start, last.start + last.length - first.start});
    }
    const auto* text = std::get_if<Text>(&field.content);
    if (text != nullptr && length > width) {
        std::size_t last_start = length - width;
        if (text->scroll == Scroll::loop)
            last_start = length - 1;
        for (std::size_t start = 0; start <= last_start; ++start)
            views.push_back({start, width});
    }
    if (views.empty())
        views.push_back({0, length});
    return views;
}

/// The most that the fields need at one time, however their animations line up.
int slots_needed(const std::vector<const Needs*>& fields) {
    std::set<Bitmap> constant;
    for (const Needs* needs : fields) {
        if (needs->together.size() == 1)
            constant.insert(needs->drawings.begin(), needs->drawings.end());
    }
    std::set<Bitmap> all = constant;
    int peaks = 0;
    for (const Needs* needs : fields) {
        all.insert(needs->drawings.begin(), needs->drawings.end());
        std::uint64_t shared = 0;
        for (std::size_t i = 0; i < needs->drawings.size(); ++i) {
            if (constant.contains(needs->drawings[i]))
                shared |= std::uint64_t{1} << i;
        }
        int peak = 0;
        for (const std::uint64_t set : needs->together)
            peak = std::max(peak, std::popcount(set & ~shared));
        peaks += peak;
    }
    return std::min(static_cast<int>(all.size()), static_cast<int>(constant.size()) + peaks);
}

/// The cells other than text that a field may need at any time.
std::vector<Cell> fixed_pieces(const Field& field, const TextLayout& layout,
                               const Typeface& typeface) {
    std::vector<Cell> pieces;
    if (const auto* big = std::get_if<BigText>(&field.content)) {
        const Drawing now =
            draw(*big, {.typeface = typeface, .layout = layout, .area = field.area});
        if (!now.shrunk)
            pieces = pieces_of(now, typeface);
        pieces.insert(pieces.end(), now.cells.begin(), now.cells.end());
    } else if (const auto* bar = std::get_if<Bar>(&field.content)) {
        pieces.push_back(filled_cell(*bar, typeface));
    } else if (std::holds_alternative<Graph>(field.content)) {
        pieces.push_back(solid_cell(typeface));
    }
    return pieces;
}

/// Of the fields whose letters romanising would save, the last of those with the most drawings.
std::optional<std::size_t> costliest_field(const std::vector<const Needs*>& fields,
                                           const std::vector<Spelling>& spellings) {
    std::optional<std::size_t> costliest;
    std::size_t most = 0;
    for (std::size_t i = 0; i < fields.size(); ++i) {
        if (spellings[i] == Spelling::romanised || !fields[i]->has_letters)
            continue;
        if (fields[i]->drawings.size() >= most) {
            most = fields[i]->drawings.size();
            costliest = i;
        }
    }
    return costliest;
}

} // namespace

Needs needs_of(const Field& field, const TextLayout& layout, const Typeface& typeface) {
    Needs needs;
    const std::u32string& symbols = layout.shaped.symbols;
    std::map<char32_t, std::uint64_t> known;
    std::vector<std::uint64_t> bits;
    for (std::size_t i = 0; i < symbols.size(); ++i) {
        const auto [entry, is_new] = known.try_emplace(symbols[i]);
        if (is_new)
            entry->second = add_need(needs, typeface.cell(layout.shaped, i));
        bits.push_back(entry->second);
    }
    std::set<std::uint64_t> sets;
    for (const Span& view : views_of(field, layout)) {
        std::uint64_t set = 0;
        for (std::size_t i = view.start; i < view.start + view.length; ++i)
            set |= bits[i % bits.size()];
        sets.insert(set);
    }
    needs.together.assign(sets.begin(), sets.end());
    for (const Cell& piece : fixed_pieces(field, layout, typeface))
        needs.together.front() |= add_need(needs, piece);
    return needs;
}

std::vector<Spelling> choose_spellings(std::size_t fields, const NeedsLookup& needs, int slots) {
    using enum Spelling;
    std::vector<Spelling> chosen(fields, written);
    for (;;) {
        std::size_t to_romanise = 0;
        for (const Spelling spelling : {written, capitals, few_substitutes, more_substitutes}) {
            std::vector<const Needs*> all;
            for (std::size_t i = 0; i < fields; ++i) {
                if (chosen[i] != romanised && needs(i, written).has_letters)
                    chosen[i] = spelling;
                all.push_back(&needs(i, chosen[i]));
            }
            const std::optional<std::size_t> costliest = costliest_field(all, chosen);
            if (!costliest || slots_needed(all) <= slots)
                return chosen;
            to_romanise = *costliest;
        }
        chosen[to_romanise] = romanised;
    }
}

} // namespace hd44780
