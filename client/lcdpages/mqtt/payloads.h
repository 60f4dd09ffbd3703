#pragma once

#include "base/clock.h"
#include "screen/light.h"

#include <optional>
#include <vector>

/// What the topics of `control` take. Each reader throws a ReadError whose cause is one of a few,
/// and cites nothing. The texts that it gives are UTF-8.
namespace hd44780::pages {

constexpr std::size_t most_payload_bytes = 2048;
/// The longest state that Home Assistant keeps.
constexpr std::size_t most_row_characters = 255;
constexpr std::size_t most_pushed_rows = 16;

struct Notice {
    std::string text;
    std::optional<Duration> shows;
    bool flashes = false;
    std::optional<Colour> colour;
};

struct PushedPage {
    std::vector<std::string> rows; ///< With none, the page is to be removed.
    std::optional<Duration> turn;
    std::optional<Duration> lifetime;
};

struct LightChange {
    std::optional<int> level; ///< Nothing, for on at the level that it last had.
    std::optional<Colour> colour;
};

Notice read_notice(std::string_view payload);
/// Empty, to uncover the row.
std::string read_row_text(std::string_view payload);
PushedPage read_pushed_page(std::string_view payload);
LightChange read_light_change(std::string_view payload);

// The requests for the daemon. No text in them can name a glyph, or start another request.

std::string notice_request(const Notice& notice, const std::string& name);
/// `row` counts from 1.
std::string row_request(int row, const std::string& text, const std::string& layer);
/// They belong in one batch.
std::vector<std::string> light_requests(const LightChange& change);

} // namespace hd44780::pages
