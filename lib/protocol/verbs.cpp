#include "protocol/verbs.h"

#include "base/error.h"
#include "base/strings.h"

#include <algorithm>

namespace hd44780 {
namespace {

constexpr Option layer{"layer", "NAME", "The layer, which is created if need be (default main)"};
constexpr Option column{"column", "N", "The first column (default 1)"};
constexpr Option width{"width", "N", "How many cells to fill (default: to the row's end)"};
constexpr Option align{"align", "left|center|right", "Where short text sits (default left)"};
constexpr Option literal{"literal", "", "Show {name} as it is, not as a glyph"};
constexpr Option escapes{"escapes", "", R"(Decode \n, \\ and \xHH)"};
constexpr Option color{"color", "COLOR",
                       "A name such as red, or #ff8000, where the light has colours"};
constexpr Option colour{"colour", "COLOR", "The same"};
using enum VerbKind;

std::vector<Verb> verbs_that_draw() {
    // clang-format off
    return {
        {"write", change, "ROW TEXT", 1, 1,
         {layer, column, width, align,
          {"scroll", "off|loop|bounce", "What text does that is too long (default: it is cut)"},
          {"speed", "N", "Cells a second, when scrolling (default 3)"}, literal, escapes},
         "Set a row, or a part of one",
         "write 1 'Hello {heart}'\n"
         "write 2 21°C --column 15 --align right\n"
         "write 3 'A title that is too long for the row' --scroll loop"},
        {"print", change, "TEXT", 0, 0, {layer, align, literal, escapes},
         "Replace a layer with word-wrapped text, in pages if it is long",
         "print 'The backup finished without errors'"},
        {"notify", change, "TEXT", 0, 0,
         {{"ttl", "TIME", "How long it shows (default 5s; longer if it has many pages)"},
          {"flash", "", "Flash the backlight, and keep it lit"},
          {"priority", "N", "A higher one interrupts a lower (default 0)"}, color, colour,
          {"layer", "NAME", "A name, by which it can be replaced or removed"},
          align, literal, escapes},
         "Show a message above everything for a while",
         "notify 'Disk 2 is failing' --ttl 10s --flash"},
        {"bar", change, "ROW PERCENT", 2, 2, {layer, column, width},
         "Draw a bar, exact to one dot",
         "bar 2 37.5 --column 6"},
        {"graph", change, "ROW VALUE...", 2, 8192,
         {layer, column, width,
          {"height", "N", "Rows, from ROW down (default 1)"},
          {"min", "N", "The value of an empty column (default 0, or the least below it)"},
          {"max", "N", "The value of a full column (default: the greatest)"}},
         "Draw a column for each value, or for the last that fit",
         "graph 1 3 9 27 81 40 --height 2 --max 100"},
        {"big", change, "ROW TEXT", 1, 1,
         {layer, column, width, {"height", "N", "Rows, from ROW down: 2 to 4 (default 2)"}, align,
          escapes},
         "Draw large digits, with : . , + - and a unit",
         "big 1 12:45\n"
         "big 1 21.5°C --align right"},
    };
    // clang-format on
}

std::vector<Verb> other_verbs() {
    // clang-format off
    return {
        {"clear", change, "[ROW]", 0, 1,
         {layer, {"all", "", "Every layer, and the notifications"}},
         "Empty a layer, or one row of it",
         "clear 2\n"
         "clear --all"},
        {"reset", change, "", 0, 0, {},
         "Drop every layer, notification and glyph, as at a first start",
         "reset"},
        {"layer", change, "NAME", 1, 1,
         {{"priority", "N", "Higher covers lower (default 0)"},
          {"opaque", "", "Hide what is beneath, in unwritten cells too"},
          {"ttl", "TIME", "Remove it this long after its last write; 0 for never"},
          {"held", "", "Remove it when this connection closes; see lcdctl tail"},
          {"rotate", "TIME", "Make it a page, which shows this long in its turn"}},
         "Create a layer, or change its settings",
         "layer alarm --priority 10 --opaque --ttl 2m\n"
         "layer weather --rotate 5s"},
        {"remove-layer", change, "NAME", 1, 1, {},
         "Remove a layer, or a notification of that name",
         "remove-layer alarm"},
        // Any count passes here, so that a wrong one gets parse_bitmap()'s clearer message.
        {"glyph", change, "NAME ROW1 ... ROW8", 2, 64, {},
         "Define a 5x8 glyph, which {NAME} in text shows",
         "glyph box 31 17 17 17 17 17 31\n"
         "glyph up '..#..' '.###.' '#.#.#' '..#..' '..#..' '..#..' '.....'"},
        {"remove-glyph", change, "NAME", 1, 1, {},
         "Forget a glyph",
         "remove-glyph box"},
        {"backlight", change, "on|off|toggle|PERCENT", 0, 1,
         {{"ttl", "TIME", "Switch it off after this long; or, with off, back on"},
          {"then", "previous|PERCENT", "The level that follows ttl instead"}, color, colour},
         "Switch or dim the backlight",
         "backlight off\n"
         "backlight 40 --color orange\n"
         "backlight on --ttl 30s"},
        {"contrast", change, "PERCENT", 1, 1, {},
         "Set the contrast, where the controller does that",
         "contrast 55"},
        {"cursor", change, "off|line|block [ROW COLUMN]", 1, 3, {},
         "Show, move or hide the cursor",
         "cursor block 2 5"},
        {"display", change, "on|off", 1, 1, {},
         "Blank the screen, or bring it back; its content is kept",
         "display off"},
        {"begin", flow, "", 0, 0, {}, "Start a batch", ""},
        {"commit", flow, "", 0, 0, {}, "Show the batch at once, or not at all", ""},
        {"watch", flow, "", 0, 0, {},
         "Draw the screen in the terminal, live",
         "watch"},
        {"sync", flow, "", 0, 0, {},
         "Wait until the module shows every change so far",
         "sync"},
        {"doctor", flow, "", 0, 0, {},
         "Explain a blank or garbled display",
         "doctor"},
        {"show", query, "", 0, 0, {},
         "Draw the screen in the terminal",
         "show\n"
         "show --png screen.png"},
        {"layers", query, "", 0, 0, {},
         "List the layers, from the top",
         "layers"},
        {"explain", query, "", 0, 0, {{"layer", "NAME", "Only of this layer"}},
         "Tell what was written but does not show, and why",
         "explain"},
        {"glyphs", query, "", 0, 0, {},
         "Draw the glyphs that have a name",
         "glyphs"},
        {"status", query, "", 0, 0, {},
         "Tell the state of the daemon and the module",
         "status\n"
         "status --json"},
    };
    // clang-format on
}

std::vector<Verb> verbs_of_keys() {
    constexpr Option timeout{"timeout", "TIME", "Give up when no key has come for this long"};
    // clang-format off
    return {
        {"keys", flow, "", 0, 0, {},
         "Print the name of each key that is pressed",
         "keys"},
        {"press", flow, "NAME...", 1, 256, {},
         "Act as if keys were pressed",
         "press down down enter"},
        {"menu", flow, "ITEM...", 1, SIZE_MAX / 2,
         {{"title", "TEXT", "Shown above the items"},
          {"selected", "N", "The item to start on (default 1)"}, timeout, escapes},
         "Let the keys choose an item, and print it",
         "menu Radio Clock Off\n"
         "menu --title Station --timeout 30s < stations.txt"},
        {"ask", flow, "TEXT", 0, 0,
         {{"number", "", "Ask for a whole number"},
          {"slider", "", "Ask for one with a slider"},
          {"text", "", "Ask for text"},
          {"masked", "", "Ask for text that nobody else gets to see"},
          {"ip", "", "Ask for an IP address, of the family of the value"},
          {"value", "TEXT", "The answer to start from"},
          {"min", "N", "The least number, or length (default 0)"},
          {"max", "N", "The greatest number (default 100), or length (default 64)"},
          {"step", "N", "Of a slider (default 1)"},
          {"characters", "TEXT", "Those that text may have (default: ASCII)"},
          {"yes", "TEXT", "The word shown for yes"},
          {"no", "TEXT", "The word shown for no"}, timeout, escapes},
         "Ask yes or no, or for a value, and print the answer",
         "ask 'Shut down?' --timeout 10s && systemctl poweroff\n"
         "ask Volume --slider --value 40 --step 5\n"
         "ask PIN --masked --characters 0123456789 --min 4"},
    };
    // clang-format on
}

std::vector<Verb> list_verbs() {
    std::vector<Verb> all = verbs_that_draw();
    std::ranges::move(other_verbs(), std::back_inserter(all));
    std::ranges::move(verbs_of_keys(), std::back_inserter(all));
    return all;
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
