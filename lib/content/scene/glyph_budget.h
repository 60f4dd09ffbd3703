#pragma once

#include "content/scene/drawing.h"

#include <functional>

/// Chooses the spelling of the texts on one screen, so that their letters fit in CGRAM. It counts
/// all that a text or a clock will ever need at once, so the choice holds while they move.
namespace hd44780 {

/// The drawings that a field cannot do without.
struct Needs {
    std::vector<Bitmap> drawings;
    /// Those that show together, a bit for each of the first 64. One set, if it does not move.
    std::vector<std::uint64_t> together;
    /// Whether some are letters, which another spelling would save.
    bool has_letters = false;
};

Needs needs_of(const Field& field, const TextLayout& layout, const Typeface& typeface);

using NeedsLookup = std::function<const Needs&(std::size_t field, Spelling spelling)>;

/// All step down together, as far as capitals help. Then the costliest are romanised, one by one.
std::vector<Spelling> choose_spellings(std::size_t fields, const NeedsLookup& needs, int slots);

} // namespace hd44780
