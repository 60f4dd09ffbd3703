#pragma once

#include "config/config.h"

namespace hd44780 {

/// Both throw ErrorCode::config, with the file, the line, the key and the cause. The file must have
/// the section of exactly one of `transports`; with a `fallback`, it may also have none.
Config parse_config(std::string_view content, const std::string& path, TransportKinds transports,
                    const std::shared_ptr<const Transport>& fallback = nullptr);
Config load_config(const std::string& path, TransportKinds transports,
                   const std::shared_ptr<const Transport>& fallback = nullptr);

} // namespace hd44780
