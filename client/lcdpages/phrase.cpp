#include "lcdpages/phrase.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/strings.h"

namespace hd44780::pages {
namespace {

/// The full-width brace shows as the plain one, but starts no glyph's name.
std::string inert(std::string_view text) {
    std::string result;
    for (const char byte : text)
        result += byte == '{' ? std::string_view("｛") : std::string_view(&byte, 1);
    return result;
}

} // namespace

Phrase::Phrase(std::string_view text) {
    while (!text.empty()) {
        const std::size_t close = text.find('}');
        if (text.starts_with("${")) {
            if (close == text.npos)
                throw Error(ErrorCode::invalid, "a }} is missing after {}", quote(text));
            pieces_.push_back({Piece::Kind::value, std::string(trim(text.substr(2, close - 2)))});
            text.remove_prefix(close + 1);
        } else if (text.starts_with('{') && close != text.npos &&
                   text.find_first_of("${", 1) > close) {
            pieces_.push_back({Piece::Kind::braced, std::string(text.substr(1, close - 1))});
            text.remove_prefix(close + 1);
        } else {
            const std::size_t length = text.starts_with("$$") ? 1 : text.find_first_of("${", 1);
            pieces_.push_back({Piece::Kind::text, std::string(text.substr(0, length))});
            text.remove_prefix(text.starts_with("$$") ? 2 : pieces_.back().text.size());
        }
    }
}

void Phrase::add_names(Names& values) const {
    add(Piece::Kind::value, values);
}

void Phrase::add_braced_words(Names& words) const {
    add(Piece::Kind::braced, words);
}

std::string Phrase::fill(const Values& values) const {
    std::string text;
    for (const Piece& piece : pieces_) {
        if (piece.kind == Piece::Kind::braced)
            text.append("{").append(piece.text).append("}");
        else if (piece.kind == Piece::Kind::text)
            text += inert(piece.text);
        else if (const Reading* reading = values.reading(piece.text))
            text += inert(reading->text);
        else
            text += placeholder;
    }
    // Even with an escape for each byte, it fits a request.
    std::size_t length = limits::line_bytes / 5;
    while (length < text.size() && length > 0 && (text[length] & 0xc0) == 0x80)
        --length;
    return text.substr(0, length);
}

void Phrase::add(Piece::Kind kind, Names& names) const {
    for (const Piece& piece : pieces_) {
        if (piece.kind == kind)
            names.insert(piece.text);
    }
}

} // namespace hd44780::pages
