#include "common/screenshot.h"

#include "base/error.h"
#include "base/files.h"
#include "base/strings.h"
#include "content/text/font.h"

#include <png.h>

#include <algorithm>

namespace hd44780::client {
namespace {

using Pixel = std::array<std::uint8_t, 3>;

constexpr int dot_pitch = 5; // In pixels, of which one is the gap.
constexpr int cell_width = 6 * dot_pitch;
constexpr int cell_height = 9 * dot_pitch;
constexpr int bezel = 10;
constexpr int margin = bezel + 16;

struct Canvas {
    Canvas(int across, int down)
        : width(across), height(down), pixels(static_cast<std::size_t>(across) * down) {}

    void fill(int left, int top, int across, int down, Pixel colour) {
        for (std::ptrdiff_t y = top; y < top + down; ++y)
            std::fill_n(pixels.begin() + y * width + left, across, colour);
    }

    int width;
    int height;
    std::vector<Pixel> pixels;
};

Pixel mix(Pixel from, Pixel to, int percent) {
    for (std::size_t i = 0; i < from.size(); ++i)
        from[i] = static_cast<std::uint8_t>((from[i] * (100 - percent) + to[i] * percent) / 100);
    return from;
}

/// The dots of each cell, row by row.
std::vector<Bitmap> dots_of(const Screen& screen) {
    constexpr Bitmap unknown{21, 0, 17, 0, 17, 0, 21}; // A raw code that the table lacks.
    std::vector<Bitmap> cells;
    for (const std::uint8_t code : screen.image.codes) {
        const char32_t character = screen.rom->character_at(code);
        if (const auto slot = screen.geometry.slot_of_code(code))
            cells.push_back(screen.image.glyphs.at(*slot));
        else
            cells.push_back(
                screen.rom->on_baseline(character, font_drawing(character).value_or(unknown)));
    }
    if (const Cursor& cursor = screen.image.controls.cursor; cursor.style != CursorStyle::off) {
        Bitmap& cell = cells.at(screen.geometry.index(cursor.position));
        std::fill(cursor.style == CursorStyle::block ? cell.begin() : cell.end() - 1, cell.end(),
                  31);
    }
    if (!screen.image.controls.display)
        std::ranges::fill(cells, Bitmap{});
    return cells;
}

/// A white light is drawn as the usual yellow-green glass.
Pixel lit_glass(Colour light) {
    return light == Colour{} ? Pixel{158, 206, 48}
                             : mix({light.red, light.green, light.blue}, {255, 255, 255}, 25);
}

Canvas paint_module(const Screen& screen) {
    const int columns = screen.geometry.columns;
    const int rows = screen.geometry.rows;
    const Controls& controls = screen.image.controls;
    const Pixel ink{22, 38, 16};
    const Pixel glass = mix({88, 104, 72}, lit_glass(controls.colour), controls.backlight);
    Canvas canvas(columns * cell_width - dot_pitch + 2 * margin,
                  rows * cell_height - dot_pitch + 2 * margin);
    canvas.fill(0, 0, canvas.width, canvas.height, {24, 24, 26});
    canvas.fill(bezel, bezel, canvas.width - 2 * bezel, canvas.height - 2 * bezel, glass);
    const std::vector<Bitmap> cells = dots_of(screen);
    for (int cell = 0; cell < rows * columns; ++cell) {
        for (int dot = 0; dot < 5 * 8; ++dot) {
            const bool dark = (cells.at(cell)[dot / 5] >> (4 - dot % 5) & 1) != 0;
            canvas.fill(margin + cell % columns * cell_width + dot % 5 * dot_pitch,
                        margin + cell / columns * cell_height + dot / 5 * dot_pitch, dot_pitch - 1,
                        dot_pitch - 1, mix(glass, ink, dark ? 100 : 8));
        }
    }
    return canvas;
}

} // namespace

void write_screenshot(const std::vector<Screen>& screens, const std::string& path) {
    Canvas canvas(0, 0);
    for (const Screen& screen : screens) {
        const Canvas module = paint_module(screen);
        canvas.width = module.width;
        canvas.height += module.height;
        canvas.pixels.insert(canvas.pixels.end(), module.pixels.begin(), module.pixels.end());
    }
    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    image.width = canvas.width;
    image.height = canvas.height;
    image.format = PNG_FORMAT_RGB;
    // png_image_write_to_file() would delete the path after a failure, even if it is a device.
    const Handle<FILE, std::fclose> file(path == "-" ? nullptr : std::fopen(path.c_str(), "wbe"));
    FILE* stream = path == "-" ? stdout : file.get();
    if (stream == nullptr ||
        png_image_write_to_stdio(&image, stream, 0, canvas.pixels.data(), 0, nullptr) == 0 ||
        std::fflush(stream) != 0)
        throw Error(ErrorCode::failed, "{}",
                    os_error(ErrorCode::failed, "write " + printable(path)).what());
}

} // namespace hd44780::client
