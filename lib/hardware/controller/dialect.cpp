#include "hardware/controller/dialect.h"

#include "base/values.h"

#include <algorithm>

namespace hd44780 {

// Each is in a file of its own.
extern const Dialect ws0010_dialect, aip31068_dialect, st7032_dialect;

const std::vector<const Dialect*>& dialects() {
    static const std::vector<const Dialect*> all{
        &hd44780_dialect,
        &ws0010_dialect,
        &aip31068_dialect,
        &st7032_dialect,
    };
    return all;
}

const Dialect& find_dialect(std::string_view name) {
    std::vector<std::string_view> names(dialects().size());
    std::ranges::transform(dialects(), names.begin(), &Dialect::name);
    return *dialects().at(parse_choice("controller", name, names));
}

const FontTable* Dialect::font_for(std::string_view rom) const {
    for (const FontTable& font : fonts) {
        if (font.rom == rom)
            return &font;
    }
    return nullptr;
}

} // namespace hd44780
