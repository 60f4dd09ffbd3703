#include "hardware/controller/dialect.h"

#include "base/values.h"

#include <algorithm>
#include <array>

namespace hd44780 {

const Dialect& find_dialect(std::string_view name) {
    constexpr std::array dialects{&hd44780_dialect, &ws0010_dialect, &aip31068_dialect,
                                  &st7032_dialect};
    std::vector<std::string_view> names(dialects.size());
    std::ranges::transform(dialects, names.begin(), &Dialect::name);
    return *dialects.at(parse_choice("controller", name, names));
}

} // namespace hd44780
