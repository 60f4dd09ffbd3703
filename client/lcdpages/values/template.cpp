#include "lcdpages/values/template.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/strings.h"

namespace hd44780::pages {
namespace {

/// The full-width brace shows as the plain one, but starts no glyph's name.
void append_literally(std::string& result, std::string_view text) {
    for (const char byte : text) {
        if (byte == '{')
            result += "｛";
        else
            result += byte;
    }
}

bool continues_a_character(char byte) {
    return (byte & 0xc0) == 0x80;
}

} // namespace

Template::Template(std::string_view text) {
    while (!text.empty())
        text.remove_prefix(add_first_piece(text));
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

std::string Template::fill(const Readings& readings) const {
    std::string text;
    for (const Piece& piece : pieces_) {
        if (piece.kind == Piece::Kind::braced)
            text.append("{").append(piece.text).append("}");
        else if (piece.kind == Piece::Kind::text)
            append_literally(text, piece.text);
        else if (const Reading* reading = readings.reading(piece.text))
            append_literally(text, reading->text);
        else
            text += placeholder;
    }
    // Even with an escape for each byte, it fits a request.
    std::size_t length = limits::line_bytes / 5;
    while (length < text.size() && length > 0 && continues_a_character(text[length]))
        --length;
    return text.substr(0, length);
}

Names Template::texts_of(Piece::Kind kind) const {
    Names texts;
    for (const Piece& piece : pieces_) {
        if (piece.kind == kind)
            texts.insert(piece.text);
    }
    return texts;
}

} // namespace hd44780::pages
