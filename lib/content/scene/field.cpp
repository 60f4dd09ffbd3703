#include "content/scene/field.h"

#include <algorithm>

namespace hd44780 {
namespace {

bool can_move(const Content& content) {
    if (const auto* text = std::get_if<Text>(&content))
        return text->scroll != Scroll::off;
    return std::holds_alternative<Prose>(content);
}

std::string without_digits(std::string_view text) {
    std::string rest(text);
    std::erase_if(rest, [](char byte) { return byte >= '0' && byte <= '9'; });
    return rest;
}

/// The bytes that two texts share at their start and at their end.
std::size_t same_at_ends(std::string_view one, std::string_view other) {
    const std::size_t front = std::ranges::mismatch(one, other).in1 - one.begin();
    one.remove_prefix(front);
    other.remove_prefix(front);
    const auto difference = std::mismatch(one.rbegin(), one.rend(), other.rbegin(), other.rend());
    const std::size_t back = difference.first - one.rbegin();
    return front + back;
}

/// The bytes that two texts of one length share, place by place.
std::size_t same_in_place(std::string_view one, std::string_view other) {
    if (one.size() != other.size())
        return 0;
    std::size_t count = 0;
    for (std::size_t i = 0; i < one.size(); ++i) {
        if (one[i] == other[i])
            ++count;
    }
    return count;
}

} // namespace

std::shared_ptr<const Field> share(Field field) {
    if (can_move(field.content) && !field.playhead)
        field.playhead = std::make_shared<Playhead>();
    return std::make_shared<const Field>(std::move(field));
}

// Numbers may change at will, and so may a third of the rest, in one stretch or in place.
bool is_nearly_same(std::string_view before, std::string_view after) {
    const std::string one = without_digits(before);
    const std::string other = without_digits(after);
    const std::size_t same = std::max(same_at_ends(one, other), same_in_place(one, other));
    return 3 * same >= 2 * std::max(one.size(), other.size());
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
