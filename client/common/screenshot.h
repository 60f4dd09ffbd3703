#pragma once

#include "common/screen.h"

namespace hd44780::client {

/// Draws screens of one size dot for dot, as backlit modules, each beneath the last. A path of - is
/// standard output. The ROM's characters are drawn in the built-in font, so small details may
/// differ.
void write_screenshot(const std::vector<Screen>& screens, const std::string& path);

/// The same for one screen, as the bytes of a PNG file.
std::string png_of(const Screen& screen);

} // namespace hd44780::client
