#include "base/stream_decoder.h"

#include "base/utf8.h"

#include <utility>

namespace hd44780 {

std::string StreamDecoder::feed(std::string_view bytes, bool last) {
    pending_ += bytes;
    if (unit_size_ == 0 && !detect(last))
        return {};
    if (unit_size_ == 1)
        return std::exchange(pending_, {});

    const auto is_surrogate = [](char32_t unit, char32_t kind) { return unit >> 10 == kind >> 10; };
    std::u32string text;
    std::size_t at = 0;
    for (; at + unit_size_ <= pending_.size(); at += unit_size_) {
        char32_t code = unit_at(at);
        const bool has_next = at + 2 * unit_size_ <= pending_.size();
        if (is_surrogate(code, 0xd800) && !has_next && !last)
            break;
        if (is_surrogate(code, 0xd800) && has_next &&
            is_surrogate(unit_at(at + unit_size_), 0xdc00)) {
            at += unit_size_;
            code = 0x10000 + ((code & 0x3ff) << 10 | (unit_at(at) & 0x3ff));
        }
        const bool valid = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
        text += valid ? code : unknown_character;
    }
    pending_.erase(0, at);
    return encode_utf8(text);
}

bool StreamDecoder::detect(bool last) {
    constexpr std::string_view utf8_mark = "\xef\xbb\xbf";
    // A short first line must not wait for more.
    const bool plainly_bytes =
        pending_.find('\0') == pending_.npos &&
        (pending_.ends_with('\n') || (pending_.size() > 1 && is_utf8(pending_)));
    if (pending_.size() < 4 && !last && !plainly_bytes)
        return false;
    for (const std::size_t size : {4U, 2U}) {
        for (const bool big_endian : {false, true}) {
            unit_size_ = size;
            big_endian_ = big_endian;
            const char32_t first = pending_.size() >= size ? unit_at(0) : 0;
            if (first == U'\uFEFF')
                pending_.erase(0, size);
            if (first == U'\uFEFF' || (first > 0 && first <= U'~'))
                return true;
        }
    }
    unit_size_ = 1;
    if (pending_.starts_with(utf8_mark))
        pending_.erase(0, utf8_mark.size());
    return true;
}

char32_t StreamDecoder::unit_at(std::size_t offset) const {
    char32_t unit = 0;
    for (std::size_t i = 0; i < unit_size_; ++i)
        unit = unit << 8 | static_cast<unsigned char>(
                               pending_[offset + (big_endian_ ? i : unit_size_ - 1 - i)]);
    return unit;
}

} // namespace hd44780
