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

/// The places in a palette.
enum class Shade : std::uint8_t { frame, glass, clear_dot, dark_dot };

/// With only four colours, a PNG has two bits a pixel, and is quick to pack.
struct Canvas {
    Canvas(int across, int down)
        : width(across), height(down), shades(static_cast<std::size_t>(across) * down) {}

    void fill(int left, int top, int across, int down, Shade shade) {
        for (std::ptrdiff_t y = top; y < top + down; ++y)
            std::fill_n(shades.begin() + y * width + left, across, shade);
    }

    int width;
    int height;
    std::vector<Shade> shades;
    std::array<Pixel, 4> palette{};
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
    canvas.palette = {Pixel{24, 24, 26}, glass, mix(glass, ink, 8), ink};
    canvas.fill(bezel, bezel, canvas.width - 2 * bezel, canvas.height - 2 * bezel, Shade::glass);
    const std::vector<Bitmap> cells = dots_of(screen);
    for (int cell = 0; cell < rows * columns; ++cell) {
        for (int dot = 0; dot < 5 * 8; ++dot) {
            const bool dark = (cells.at(cell)[dot / 5] >> (4 - dot % 5) & 1) != 0;
            canvas.fill(margin + cell % columns * cell_width + dot % 5 * dot_pitch,
                        margin + cell / columns * cell_height + dot / 5 * dot_pitch, dot_pitch - 1,
                        dot_pitch - 1, dark ? Shade::dark_dot : Shade::clear_dot);
        }
    }
    return canvas;
}

} // namespace

std::string png_of(const Screen& screen) {
    const Canvas canvas = paint_module(screen);
    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    image.width = canvas.width;
    image.height = canvas.height;
    image.format = PNG_FORMAT_RGB_COLORMAP;
    image.colormap_entries = canvas.palette.size();
    std::string png(canvas.shades.size() / 2, '\0');
    png_alloc_size_t size = png.size();
    if (png_image_write_to_memory(&image, png.data(), &size, 0, canvas.shades.data(), 0,
                                  canvas.palette.data()) == 0)
        throw Error(ErrorCode::failed, "cannot make a picture: {}", image.message);
    return png.substr(0, size);
}

void write_screenshot(const std::vector<Screen>& screens, const std::string& path) {
    png_image image{};
    image.version = PNG_IMAGE_VERSION;
    std::vector<Pixel> pixels;
    for (const Screen& screen : screens) {
        const Canvas module = paint_module(screen);
        image.width = module.width;
        image.height += module.height;
        for (const Shade shade : module.shades)
            pixels.push_back(module.palette.at(static_cast<std::size_t>(shade)));
    }
    image.format = PNG_FORMAT_RGB;
    // png_image_write_to_file() would delete the path after a failure, even if it is a device.
    const Handle<FILE, std::fclose> file(path == "-" ? nullptr : std::fopen(path.c_str(), "wbe"));
    FILE* stream = path == "-" ? stdout : file.get();
    // A refused file is a plain failure, and not ErrorCode::permission as a refused socket is.
    if (stream == nullptr ||
        png_image_write_to_stdio(&image, stream, 0, pixels.data(), 0, nullptr) == 0 ||
        std::fflush(stream) != 0)
        throw Error(ErrorCode::failed, "{}",
                    os_error(ErrorCode::failed, "write " + printable(path)).what());
}

} // namespace hd44780::client
