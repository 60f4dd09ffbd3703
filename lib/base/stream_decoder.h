#pragma once

#include <string>
#include <string_view>

namespace hd44780 {

/// Turns a file or a stream into UTF-8, piece by piece. A byte-order mark is dropped, and tells
/// UTF-16 and UTF-32; without one, so do the zero bytes around a first character that is ASCII.
/// Anything else passes unchanged.
class StreamDecoder {
public:
    std::string feed(std::string_view bytes, bool last);

private:
    bool detect(bool last);
    char32_t unit_at(std::size_t offset) const;

    std::string pending_;
    std::size_t unit_size_ = 0; ///< 0 until it is known.
    bool big_endian_ = false;
};

inline std::string decode_file(std::string_view bytes) {
    return StreamDecoder().feed(bytes, true);
}

} // namespace hd44780
