#include "content/text/charset.h"

#include "base/error.h"
#include "base/files.h"
#include "base/strings.h"
#include "base/utf8.h"
#include "content/text/typeface.h"
#include "content/text/unicode.h"

#include <iconv.h>

namespace hd44780 {
namespace {

std::optional<std::string> convert(const std::string& charset, std::string bytes) {
    iconv_t opened = ::iconv_open("UTF-8", charset.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) == -1)
        return std::nullopt;
    const Handle<void, ::iconv_close> converter(opened);
    constexpr std::size_t most_growth = 12; // In TSCII, one byte can be four letters.
    std::string text(bytes.size() * most_growth, '\0');
    char* in = bytes.data();
    char* out = text.data();
    std::size_t left = bytes.size();
    std::size_t room = text.size();
    const std::string unknown = encode_utf8({&unknown_character, 1});
    while (::iconv(opened, &in, &left, &out, &room) == SIZE_MAX) {
        if (left == 0 || room < unknown.size())
            break;
        // It has stopped at a byte that means nothing.
        out += unknown.copy(out, unknown.size());
        room -= unknown.size();
        ++in;
        --left;
    }
    ::iconv(opened, nullptr, nullptr, &out, &room); // A last letter may be waiting for an accent.
    text.resize(text.size() - room);
    return text;
}

// Letters, digits and most signs are the same in every ROM, and stay text so that numbers are
// known.
std::string as_raw_codes(const std::string& bytes) {
    std::u32string symbols;
    for (const char byte : bytes) {
        const auto code = static_cast<unsigned char>(byte);
        const bool common = code >= ' ' && code <= 'z' && code != '\\';
        if (common)
            symbols += code;
        else if (code < first_rom_code)
            symbols += unknown_character;
        else
            symbols += static_cast<char32_t>(first_raw_code + code);
    }
    return encode_utf8(symbols);
}

} // namespace

Charset::Charset(std::string_view name) : name_(lowercase(name)) {
    if (name_ == "auto" || name_ == "rom")
        return;
    const bool extends_ascii = is_plain_name(name_) && convert(name_, "a 1") == "a 1";
    if (!extends_ascii)
        throw Error(
            ErrorCode::invalid,
            "must be auto, rom, or a character set that includes ASCII, such as cp1251 (see "
            "iconv -l), not {}",
            quote(name));
}

std::string Charset::decode(const std::string& bytes) const {
    if (name_ == "rom")
        return as_raw_codes(bytes);
    if (name_ != "auto") {
        if (const auto text = convert(name_, bytes))
            return *text;
    }
    return is_utf8(bytes) ? bytes : from_latin1(bytes);
}

} // namespace hd44780
