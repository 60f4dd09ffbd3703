#include "protocol/verbs.h"

#include "base/error.h"
#include "base/strings.h"

#include <algorithm>

namespace hd44780 {
namespace {

std::vector<Verb> list_verbs() {
    constexpr Option column{"column", "N", "The first column (default 1)"};
    constexpr Option width{"width", "N", "How many cells to fill (default: to the row's end)"};
    constexpr Option align{"align", "left|center|right", "Where short text sits (default left)"};
    constexpr Option literal{"literal", "", "Show {name} as it is, not as a glyph"};
    constexpr Option escapes{"escapes", "", R"(Decode \n, \\ and \xHH)"};
    using enum VerbKind;

    // clang-format off
    return {
        {"write", change, "ROW TEXT", 1, 1, {column, width, align, literal, escapes},
         "Set a row, or a part of one",
         "write 1 Hello\n"
         "write 2 '21 C' --column 15 --align right"},
        {"clear", change, "[ROW]", 0, 1, {},
         "Empty the screen, or one row",
         "clear\n"
         "clear 2"},
        // Any count passes here, so that a wrong one gets parse_bitmap()'s clearer message.
        {"glyph", change, "NAME ROW1 ... ROW8", 2, 64, {},
         "Define a 5x8 glyph, which {NAME} in text shows",
         "glyph box 31 17 17 17 17 17 31\n"
         "glyph up '..#..' '.###.' '#.#.#' '..#..' '..#..' '..#..' '.....'"},
        {"remove-glyph", change, "NAME", 1, 1, {},
         "Forget a glyph",
         "remove-glyph box"},
        {"backlight", change, "on|off|toggle|PERCENT", 1, 1,
         {{"ttl", "TIME", "Switch it off after this long; or, with off, back on"}},
         "Switch or dim the backlight",
         "backlight off\n"
         "backlight 40\n"
         "backlight on --ttl 30s"},
        {"cursor", change, "off|line|block [ROW COLUMN]", 1, 3, {},
         "Show, move or hide the cursor",
         "cursor block 2 5"},
        {"display", change, "on|off", 1, 1, {},
         "Blank the screen, or bring it back; its content is kept",
         "display off"},
        {"sync", flow, "", 0, 0, {},
         "Wait until the module shows every change so far",
         "sync"},
        {"show", query, "", 0, 0, {},
         "Draw the screen in the terminal",
         "show\n"
         "show --json"},
        {"status", query, "", 0, 0, {},
         "Tell the state of the daemon and the module",
         "status\n"
         "status --json"},
    };
    // clang-format on
}

template <typename Entry>
const Entry& find_named(const std::vector<Entry>& entries, std::string_view name,
                        std::string_view owner) {
    if (const auto found = std::ranges::find(entries, name, &Entry::name); found != entries.end())
        return *found;
    std::vector<std::string_view> names;
    names.reserve(entries.size());
    for (const Entry& entry : entries)
        names.push_back(entry.name);
    if (owner.empty())
        throw Error(ErrorCode::syntax, "unknown verb {}{}", quote(name), suggestion(name, names));
    throw Error(ErrorCode::syntax, "{} has no option {}{}", owner, quote(name),
                suggestion(name, names));
}

} // namespace

const Option& Verb::option(std::string_view wanted) const {
    return find_named(options, wanted, name);
}

const std::vector<Verb>& verbs() {
    static const std::vector<Verb> table = list_verbs();
    return table;
}

const Verb& find_verb(std::string_view name) {
    return find_named(verbs(), name, "");
}

} // namespace hd44780
