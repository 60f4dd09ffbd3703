#pragma once

#include "settings/section.h"

namespace hd44780 {

/// A file's settings, fit to publish: with no comment, text or network address. Only for a file
/// that is valid, since an unknown key could hold anything.
std::string outline_of(const Setting& file);

} // namespace hd44780
