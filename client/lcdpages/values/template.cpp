#include "lcdpages/values/template.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/strings.h"
#include "base/utf8.h"

namespace hd44780::pages {

Template::Template(std::string_view text) {
    while (!text.empty())
        text.remove_prefix(add_first_piece(text));
}

Template Template::of_data(std::string_view text) {
    Template made;
    made.pieces_.push_back({.text = std::string(text)});
    return made;
}

std::size_t Template::add_first_piece(std::string_view text) {
    const auto add = [this](Piece::Kind kind, std::string_view part) {
        pieces_.push_back({.kind = kind, .text = std::string(part)});
    };
    if (text.starts_with("$$")) {
        add(Piece::Kind::text, "$");
        return 2;
    }
    const std::size_t close = text.find('}');
    if (text.starts_with("${")) {
        if (close == text.npos)
            throw Error(ErrorCode::invalid, "a }} is missing after {}", quote(text));
        add(Piece::Kind::value, trim(text.substr(2, close - 2)));
        return close + 1;
    }
    const std::size_t next_start = std::min(text.find_first_of("${", 1), text.size());
    if (text.starts_with('{') && close < next_start) {
        add(Piece::Kind::braced, text.substr(1, close - 1));
        return close + 1;
    }
    add(Piece::Kind::text, text.substr(0, next_start));
    return next_start;
}

std::string Template::markup_of_piece(const Piece& piece) {
    if (piece.kind == Piece::Kind::braced)
        return '{' + piece.text + '}';
    return markup_of_data(piece.text);
}

std::size_t Template::lead_length() const {
    std::size_t length = 0;
    for (const Piece& piece : pieces_) {
        if (piece.kind == Piece::Kind::value)
            return length;
        length += markup_of_piece(piece).size();
    }
    return 0;
}

std::string Template::fill(const Readings& readings, std::string_view left_out) const {
    std::string text;
    for (const Piece& piece : pieces_) {
        if (piece.kind != Piece::Kind::value) {
            text += markup_of_piece(piece);
            continue;
        }
        const ValueState& state = readings.state(piece.text);
        if (state.reading && piece.text != left_out)
            text += markup_of(*state.reading);
        else if (state.is_absent(Absence::unread) && piece.text != left_out)
            text += state.unread_markup;
        else
            text += state.absent_markup;
    }
    // Even with an escape for each byte, it fits a request.
    return std::string(cut_to_bytes(text, limits::line_bytes / 5));
}

std::string Template::plain_words() const {
    std::string words;
    for (const Piece& piece : pieces_) {
        if (piece.kind == Piece::Kind::text)
            words += piece.text;
    }
    return std::string(trim(words));
}

Names Template::texts_of(Piece::Kind kind) const {
    Names texts;
    for (const Piece& piece : pieces_) {
        if (piece.kind == kind)
            texts.insert(piece.text);
    }
    return texts;
}

Names Template::texts_after_lone_dollars() const {
    Names texts;
    for (const std::string& text : texts_of(Piece::Kind::text)) {
        if (text.size() > 1 && text.starts_with('$'))
            texts.insert(text.substr(1));
    }
    return texts;
}

// The full-width brace shows as the plain one, but starts no glyph's name.
std::string markup_of_data(std::string_view text) {
    std::string markup;
    for (const char byte : text) {
        if (byte == '{')
            markup += "｛";
        else
            markup += byte;
    }
    return markup;
}

std::string markup_of_own_text(std::string_view text) {
    std::string without_values;
    for (const char byte : text)
        without_values.append(byte == '$' ? 2 : 1, byte);
    return Template(without_values).fill({});
}

std::string markup_of(const Reading& reading) {
    const std::string markup = reading.markup ? *reading.markup : markup_of_data(reading.text);
    return std::string(reading.padding, ' ') + markup;
}

} // namespace hd44780::pages
