#pragma once

#include "config/transport.h"
#include "settings/section.h"

namespace hd44780 {

/// What the messages about one file say of a key that is misspelt, or in the wrong place.
class Hints {
public:
    Hints(const std::string& path, TransportKinds transports);
    Hints(const Hints&) = delete;
    Hints& operator=(const Hints&) = delete;

    const SettingsFile& file() const { return file_; }

private:
    std::string pages_advice_; ///< file_ points into it.
    SettingsFile file_;
};

/// The section that has a key of this name, such as "[display]".
std::optional<std::string_view> heading_of(const Setting& setting);

} // namespace hd44780
