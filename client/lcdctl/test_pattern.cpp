#include "lcdctl/test_pattern.h"

#include "base/utf8.h"
#include "content/text/font.h"
#include "content/text/typeface.h"
#include "lcdctl/dot_art.h"
#include "protocol/request.h"

namespace hd44780::client {
namespace {

/// Codes that each ROM shows as something different.
constexpr std::array<std::uint8_t, 3> telling_codes{0xb6, 0xe0, 0xf3};

std::u32string telling_text(const std::function<char32_t(std::uint8_t)>& character_at) {
    std::u32string text;
    for (const std::uint8_t code : telling_codes)
        text += character_at(code);
    return text;
}

/// Each row starts with its number and ends with <, and between them counts the columns.
std::string pattern_for(int rows, int columns) {
    std::u32string pattern;
    for (int row = 1; row <= rows; ++row) {
        std::u32string line = decode_utf8(fmt::format("{}>", row));
        if (row == 1)
            line +=
                U' ' + telling_text([](std::uint8_t code) { return first_raw_code + code; }) + U' ';
        while (std::ssize(line) < columns - 1)
            line += static_cast<char32_t>(U'0' + (line.size() + 1) % 10);
        pattern += line + U"<\n";
    }
    return encode_utf8(pattern);
}

} // namespace

void send_test_pattern(Link& link, std::string_view ttl) {
    const auto status = link.ask("status");
    Request request(find_verb("notify"));
    request.set("layer", "test-pattern");
    request.set("ttl", std::string(ttl));
    request.text = pattern_for(status.at("rows"), status.at("columns"));
    link.change(format_request(request));
}

std::string draw_rom_choices(std::string (*label)(std::size_t number, std::string_view name)) {
    std::vector<LabelledArt> choices;
    for (const std::string_view name : Rom::names()) {
        choices.push_back({label(choices.size() + 1, name), {}});
        for (const char32_t character :
             telling_text(std::bind_front(&Rom::character_at, &Rom::named(name))))
            choices.back().cells.push_back(font_drawing(character).value_or(Bitmap{}));
    }
    return draw_art(choices);
}

} // namespace hd44780::client
