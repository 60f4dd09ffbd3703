#pragma once

#include <toml++/toml.h>

namespace hd44780 {

/// Whether a message may cite a line of the file, which could hold a password.
enum class Citing { allowed, forbidden };

/// Parses a file as people save and type it. What is not TOML but can mean only one thing, such as
/// `read = True` or a heading that comes twice, is accepted. Anything else throws
/// ErrorCode::config, naming the likely mistake.
toml::table parse_toml(std::string_view bytes, const std::string& path,
                       Citing citing = Citing::allowed);

/// The bytes of a configuration. It throws ErrorCode::config, with `advice` if there is no such
/// file.
std::string read_settings(const std::string& path, std::string_view advice);

} // namespace hd44780
