#pragma once

#include <string_view>

namespace hd44780 {

/// A flag of hd44780d or lcdpages, for its parser and for its man page. tools/reference reads the
/// tables of these, so they need nothing but the standard library.
struct Flag {
    std::string_view name;
    std::string_view placeholder; ///< Empty if it takes no value; in brackets if it may go without.
    std::string_view choices;     ///< Parted by |. The man page shows them for the placeholder.
    std::string_view help;        ///< Its line in --help.
    std::string_view manual;      ///< Its paragraph in the man page, as lines of roff.
};

} // namespace hd44780
