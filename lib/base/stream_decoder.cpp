#include "base/stream_decoder.h"

#include "base/utf8.h"

#include <utility>

namespace hd44780 {
namespace {

constexpr char32_t byte_order_mark = U'\uFEFF';
constexpr char32_t first_high_surrogate = 0xd800;
constexpr char32_t first_low_surrogate = 0xdc00;
constexpr char32_t last_surrogate = 0xdfff;
constexpr char32_t last_code_point = 0x10ffff;
constexpr std::size_t utf16_unit_size = 2;
constexpr std::size_t utf32_unit_size = 4;

bool is_high_surrogate(char32_t unit) {
    return unit >= first_high_surrogate && unit < first_low_surrogate;
}

bool is_low_surrogate(char32_t unit) {
    return unit >= first_low_surrogate && unit <= last_surrogate;
}

char32_t join_surrogates(char32_t high, char32_t low) {
    return 0x10000 + ((high - first_high_surrogate) << 10) + (low - first_low_surrogate);
}

} // namespace

std::string StreamDecoder::feed(std::string_view bytes, bool last) {
    pending_ += bytes;
    if (unit_size_ == 0 && !detect(last))
        return {};
    if (unit_size_ == 1)
        return std::exchange(pending_, {});

    std::u32string text;
    std::size_t at = 0;
    for (; at + unit_size_ <= pending_.size(); at += unit_size_) {
        char32_t code = unit_at(at);
        if (is_high_surrogate(code)) {
            const bool has_next = at + 2 * unit_size_ <= pending_.size();
            if (!has_next && !last)
                break;
            if (has_next && is_low_surrogate(unit_at(at + unit_size_))) {
                at += unit_size_;
                code = join_surrogates(code, unit_at(at));
            }
        }
        if (code > last_code_point || is_high_surrogate(code) || is_low_surrogate(code))
            code = unknown_character;
        text += code;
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
    if (pending_.size() < utf32_unit_size && !last && !plainly_bytes)
        return false;
    for (const std::size_t size : {utf32_unit_size, utf16_unit_size}) {
        if (pending_.size() < size)
            continue;
        for (const bool big_endian : {false, true}) {
            unit_size_ = size;
            big_endian_ = big_endian;
            const char32_t first = unit_at(0);
            if (first == byte_order_mark) {
                pending_.erase(0, size);
                return true;
            }
            if (first > 0 && first <= U'~')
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
    for (std::size_t i = 0; i < unit_size_; ++i) {
        const std::size_t place = big_endian_ ? i : unit_size_ - 1 - i;
        unit = unit << 8 | static_cast<unsigned char>(pending_[offset + place]);
    }
    return unit;
}

} // namespace hd44780
