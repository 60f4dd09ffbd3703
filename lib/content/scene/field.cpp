#include "content/scene/field.h"

#include <algorithm>

namespace hd44780 {

std::shared_ptr<const Field> share(Field field) {
    const auto* text = std::get_if<Text>(&field.content);
    const bool can_move = text != nullptr ? text->scroll != Scroll::off
                                          : std::holds_alternative<Prose>(field.content);
    if (can_move && !field.playhead)
        field.playhead = std::make_shared<Playhead>();
    return std::make_shared<const Field>(std::move(field));
}

// Numbers may change at will, and so may a third of the rest, in one stretch or in place.
bool is_nearly_same(std::string_view before, std::string_view after) {
    const auto without_digits = [](std::string_view text) {
        std::string rest(text);
        std::erase_if(rest, [](char byte) { return byte >= '0' && byte <= '9'; });
        return rest;
    };
    const std::string one = without_digits(before);
    const std::string other = without_digits(after);
    const auto front = std::ranges::mismatch(one, other).in1 - one.begin();
    const auto back =
        std::mismatch(one.rbegin(), one.rend() - front, other.rbegin(), other.rend() - front)
            .first -
        one.rbegin();
    std::ptrdiff_t in_place = 0;
    for (std::size_t i = 0; one.size() == other.size() && i < one.size(); ++i)
        in_place += one[i] == other[i] ? 1 : 0;
    return 3 * std::max(front + back, in_place) >= 2 * std::max(std::ssize(one), std::ssize(other));
}

bool continues(const Content& before, const Content& after) {
    if (before.index() != after.index())
        return false;
    if (const auto* prose = std::get_if<Prose>(&before))
        return is_nearly_same(prose->text, std::get<Prose>(after).text);
    const auto* text = std::get_if<Text>(&before);
    const auto* next = std::get_if<Text>(&after);
    return text != nullptr && text->scroll != Scroll::off && text->scroll == next->scroll &&
           text->speed == next->speed && is_nearly_same(text->text, next->text);
}

} // namespace hd44780
