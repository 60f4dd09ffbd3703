#include "base/utf8.h"

#include <utf8proc.h>

#include <array>

namespace hd44780 {
namespace {

char32_t from_windows_1252(unsigned char byte) {
    // Its only difference from Latin-1. The five holes stay control characters.
    constexpr std::u32string_view from_0x80 = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f"
                                              U"\x90‘’“”•–—˜™š›œ\x9džŸ";
    static_assert(from_0x80.size() == 32);
    if (byte >= 0x80 && byte < 0xa0)
        return from_0x80[byte - 0x80];
    return byte;
}

} // namespace

Utf8Character first_character(std::string_view text) {
    if (!text.empty() && static_cast<unsigned char>(text.front()) < 0x80)
        return {static_cast<char32_t>(text.front()), 1};
    utf8proc_int32_t code = 0;
    const auto length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                         std::ssize(text), &code);
    if (length <= 0)
        return {};
    return {static_cast<char32_t>(code), static_cast<std::size_t>(length)};
}

std::u32string decode_utf8(std::string_view text) {
    std::u32string codes;
    codes.reserve(text.size());
    while (!text.empty()) {
        const auto [code, length] = first_character(text);
        if (length > 0) {
            codes += code;
            text.remove_prefix(length);
        } else {
            codes += from_windows_1252(text.front());
            text.remove_prefix(1);
        }
    }
    return codes;
}

std::string encode_utf8(std::u32string_view text) {
    std::string bytes;
    for (const char32_t code : text) {
        std::array<utf8proc_uint8_t, 4> buffer{};
        const auto length =
            utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), buffer.data());
        bytes.append(buffer.begin(), buffer.begin() + length);
    }
    return bytes;
}

std::string_view cut_to_bytes(std::string_view text, std::size_t most) {
    while (most < text.size() && most > 0 && (text[most] & 0xc0) == 0x80)
        --most;
    return text.substr(0, most);
}

bool is_utf8(std::string_view text) {
    while (!text.empty()) {
        const std::size_t length = first_character(text).length;
        if (length == 0)
            return false;
        text.remove_prefix(length);
    }
    return true;
}

std::string from_latin1(std::string_view bytes) {
    std::u32string codes;
    for (const char byte : bytes)
        codes += static_cast<unsigned char>(byte);
    return encode_utf8(codes);
}

} // namespace hd44780
