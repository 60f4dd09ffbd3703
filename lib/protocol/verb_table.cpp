#include "protocol/verb_table.h"

#include "base/values.h"

#include <cstdint>

namespace hd44780 {
namespace {

// What several rows have. They are functions, so that nothing is built before main().
namespace common {

Option layer() {
    return {"layer", value::word("NAME"),
            "The layer to use; a new name creates one (default main)"};
}

Option column() {
    return {"column", value::integer(), "The column to start in, counted from 1 (default 1)"};
}

Option width() {
    return {"width", value::integer(), "How many columns to fill (default: the rest of the row)"};
}

Option align() {
    return {"align", value::choice({"left", "center", "right"}),
            "How to align the text (default left)"};
}

Option literal() {
    return {"literal", value::on_off(), "Show {name} as plain text, not as an icon or a glyph"};
}

Option escapes() {
    return {"escapes", value::on_off(),
            R"(Read \n as a new line, \xHH as a byte, and \\ as a backslash)"};
}

Option color() {
    return {"color", value::colour(), "The colour of an RGB backlight, such as red or '#ff8000'"};
}

Option colour() {
    return {"colour", value::colour(), "The same as --color"};
}

Option timeout() {
    return {"timeout", value::duration(),
            "Give up after this long with no key press (default: never)"};
}

Argument row(Need need = Need::always) {
    return {{ValueType::row, "ROW"}, need};
}

Argument name() {
    return {value::word("NAME")};
}

Argument percent() {
    return {{ValueType::percent, "PERCENT"}};
}

Argument text() {
    return {value::text()};
}

constexpr Range priorities{-1'000'000, 1'000'000};
constexpr Range readings{-huge_reading, huge_reading};
constexpr Range answers{-999'999'999, 999'999'999};

Option bar_min() {
    return {"min", value::number(readings), "The value of an empty bar (default 0)"};
}

Option bar_max() {
    return {"max", value::number(readings), "The value of a full bar (default 100)"};
}

Option track() {
    return {"track", value::on_off(), "Draw the empty part of the bar too"};
}

} // namespace common

// clang-format off
std::vector<Verb> verbs_of_text() {
    using namespace common;
    return {
        {.name = "write",
         .kind = VerbKind::change,
         .summary = "Write text to a row, or to a part of it",
         .arguments = {row(), text()},
         .options = {layer(), column(), width(), align(),
                     {"scroll", value::choice({"off", "loop", "bounce"}),
                      "Scroll a text that is too long (default off: it is cut)"},
                     {"speed", value::number({0.1, 50}),
                      "The speed of scrolling, in characters a second (default 3)"},
                     literal(), escapes()},
         .shows = Shows::field,
         .bus = {{.name = "WriteLine", .arguments = {{"row", "u"}, {"text", "s"}}, .is_plain = true,
                  .note = "This one sets the whole row."},
                 {.name = "Write", .arguments = {{"row", "u"}, {"text", "s"}}}},
         .examples = {"write 1 'Hello {heart}'",
                      "write 2 21°C --column 15 --align right",
                      "write 3 'A title that is too long for the row' --scroll loop"}},

        {.name = "print",
         .kind = VerbKind::change,
         .summary = "Fill the screen with word-wrapped text, in pages if it is long",
         .arguments = {text()},
         .options = {layer(), align(), literal(), escapes()},
         .shows = Shows::field,
         .bus = {{.name = "Print", .arguments = {{"text", "s"}}}},
         .examples = {"print 'The backup finished without errors'"},
         .details = "It replaces all that the layer had. Without TEXT, it reads standard input."},

        {.name = "notify",
         .kind = VerbKind::change,
         .summary = "Show a message above everything for a while",
         .arguments = {text()},
         .options = {{"ttl", value::duration(),
                      "How long it shows (default 5s; longer if it has many pages)"},
                     {"flash", value::on_off(), "Flash the backlight three times, then keep it on"},
                     {"blink", value::on_off(),
                      "Flash the backlight for as long as the message shows"},
                     {"priority", value::integer(priorities),
                      "It interrupts a message of a lower priority (default 0)"},
                     color(), colour(),
                     {"layer", value::word("NAME"),
                      "Name the message, to replace or remove it later"},
                     {"held", value::on_off(),
                      "End it when the connection closes (not for lcdctl)"},
                     {"update", value::on_off(),
                      "Change only the text of the message that --layer names"},
                     align(), literal(), escapes()},
         .shows = Shows::notification,
         .bus = {{.name = "Notify", .arguments = {{"text", "s"}},
                  .note = "A held one ends when the caller leaves the bus."}},
         .examples = {"notify 'Disk 2 is failing' --ttl 10s --flash"},
         .details = "Without TEXT, it reads standard input."},

        {.name = "overlay",
         .kind = VerbKind::change,
         .summary = "Show brief feedback, such as a volume, with an optional bar",
         .arguments = {text()},
         .options = {{"ttl", value::duration(), "How long it shows (default 2s)"},
                     {"bar", {ValueType::percent, "PERCENT"},
                      "Draw a bar of this length under the text"},
                     bar_min(), bar_max(), track(), align(), literal(), escapes()},
         .shows = Shows::overlay,
         .bus = {{.name = "Overlay", .arguments = {{"text", "s"}}}},
         .examples = {"overlay 'Volume 40%' --bar 40"},
         .details = "It covers the layers, and replaces the last overlay at once. "
                    "The keys work as usual while it shows."},
    };
}

std::vector<Verb> verbs_that_draw() {
    using namespace common;
    return {
        {.name = "bar",
         .kind = VerbKind::change,
         .summary = "Draw a horizontal bar, such as a progress bar",
         .arguments = {row(), percent()},
         .options = {layer(), column(), width(), bar_min(), bar_max(), track()},
         .shows = Shows::field,
         .bus = {{.name = "Bar", .arguments = {{"row", "u"}, {"percent", "d"}}}},
         .examples = {"bar 2 37.5 --column 6", "bar 2 21.5 --min 15 --max 25 --track"},
         .details = "With --min or --max, PERCENT may be any number. "
                    "One outside that range gives an empty or a full bar."},

        {.name = "graph",
         .kind = VerbKind::change,
         .summary = "Draw a bar chart, with one column for each value",
         .arguments = {row(), {.value = {ValueType::reading, "VALUE"}, .most = 8191}},
         .options = {layer(), column(), width(),
                     {"height", value::integer(),
                      "How many rows to fill, from ROW down (default 1)"},
                     {"min", value::number(readings),
                      "The value of an empty column (default 0, or the lowest if negative)"},
                     {"max", value::number(readings),
                      "The value of a full column (default: the highest value)"}},
         .shows = Shows::field,
         .bus = {{.name = "Graph", .arguments = {{"row", "u"}, {"values", "ad"}}}},
         .examples = {"graph 1 3 9 27 81 40 --height 2 --max 100"},
         .details = "If there are more values than columns, it shows the last ones."},

        {.name = "big",
         .kind = VerbKind::change,
         .summary = "Draw large digits, such as a time or a temperature",
         .arguments = {row(), {.value = {ValueType::large_text, "TEXT"}}},
         .options = {layer(), column(), width(),
                     {"height", value::integer(),
                      "How many rows to fill, from ROW down: 2 to 4 (default 2)"},
                     align(), escapes()},
         .shows = Shows::field,
         .bus = {{.name = "Big", .arguments = {{"row", "u"}, {"text", "s"}}}},
         .examples = {"big 1 12:45", "big 1 21.5°C --align right"},
         .details = "TEXT may have digits, spaces and the signs : . , + and -. "
                    "A unit shows in ordinary letters."},
    };
}

std::vector<Verb> verbs_of_layers_and_glyphs() {
    using namespace common;
    return {
        {.name = "clear",
         .kind = VerbKind::change,
         .summary = "Clear the text of a layer, or one row of it",
         .arguments = {row(Need::optional)},
         .options = {layer(),
                     {"all", value::on_off(),
                      "Clear every layer; without ROW, the notifications too"}},
         .bus = {{.name = "Clear", .is_plain = true, .note = "This one empties the main layer."},
                 {.name = "ClearLayer", .arguments = {{"row", "u"}},
                  .note = "Row 0 means every row."}},
         .examples = {"clear 2", "clear --all"}},

        {.name = "reset",
         .kind = VerbKind::change,
         .summary = "Remove every layer, notification and glyph, as at a first start",
         .bus = {{.name = "Reset"}},
         .examples = {"reset"}},

        {.name = "layer",
         .kind = VerbKind::change,
         .summary = "Create or change a layer: text that can cover other text",
         .arguments = {name()},
         .options = {{"priority", value::integer(priorities),
                      "It covers the layers of a lower priority (default 0)"},
                     {"opaque", value::on_off(),
                      "Hide the layers below, even where this one has no text"},
                     {"ttl", value::duration(),
                      "Remove it this long after its last write (default 0: never)"},
                     {"held", value::on_off(),
                      "Remove it when the connection closes; use lcdctl tail --held"},
                     {"rotate", value::duration(),
                      "Make it one of the rotating pages, and show it this long"},
                     {"keep", value::on_off(),
                      "After --ttl, only clear its text, and keep its settings"},
                     {"backlight", {ValueType::word, "PERCENT", {"none"}},
                      "The backlight's brightness while it shows (default none)"},
                     {"color", value::colour(),
                      "The backlight's colour while it shows (default none)"},
                     colour()},
         .bus = {{.name = "SetLayer", .arguments = {{"name", "s"}},
                  .note = "A held layer ends when the caller leaves the bus."}},
         .examples = {"layer alarm --priority 10 --opaque --ttl 2m", "layer weather --rotate 5s"},
         .details = "Other commands write to it with --layer."},

        {.name = "remove-layer",
         .kind = VerbKind::change,
         .summary = "Remove a layer, or a notification of that name",
         .arguments = {name()},
         .bus = {{.name = "RemoveLayer", .arguments = {{"name", "s"}}}},
         .examples = {"remove-layer alarm"}},

        {.name = "glyph",
         .kind = VerbKind::change,
         .summary = "Define a custom character (glyph); {NAME} in a text shows it",
         // More than eight rows pass here, so that they get parse_bitmap()'s clearer message.
         .arguments = {name(),
                       {.value = value::word("a row"), .most = 63, .usage = "ROW1 ... ROW8"}},
         .bus = {{.name = "DefineGlyph", .arguments = {{"name", "s"}, {"rows", "ay"}},
                  .is_plain = true, .note = "It takes seven or eight rows, each 0 to 31."}},
         .examples = {"glyph box 31 17 17 17 17 17 31",
                      "glyph up '..#..' '.###.' '#.#.#' '..#..' '..#..' '..#..' '.....'"},
         .details = "Give 7 or 8 rows of 5 dots, from the top. "
                    "10, 0x0a, 0b01010 and .#.#. all mean the same row."},

        {.name = "remove-glyph",
         .kind = VerbKind::change,
         .summary = "Remove a custom character",
         .arguments = {name()},
         .bus = {{.name = "RemoveGlyph", .arguments = {{"name", "s"}}}},
         .examples = {"remove-glyph box"}},
    };
}

std::vector<Verb> verbs_of_values() {
    using namespace common;
    return {
        {.name = "set",
         .kind = VerbKind::change,
         .summary = "Store a named value, for lcdpages to show",
         .arguments = {name(), text()},
         .options = {{"ttl", value::duration(),
                      "The value expires after this long (default: never)"},
                     escapes()},
         .bus = {{.name = "SetValue", .arguments = {{"name", "s"}, {"text", "s"}}}},
         .examples = {"set backup ok --ttl 26h", "set system < /etc/os-release"},
         .details = "Without TEXT, it reads standard input, and drops the last line end."},

        {.name = "remove-value",
         .kind = VerbKind::change,
         .summary = "Remove a stored value",
         .arguments = {name()},
         .bus = {{.name = "RemoveValue", .arguments = {{"name", "s"}}}},
         .examples = {"remove-value backup"}},

        {.name = "values",
         .kind = VerbKind::query,
         .summary = "List the stored values",
         .bus = {{.name = "ListValues"}},
         .examples = {"values"}},
    };
}

std::vector<Verb> verbs_of_controls() {
    using namespace common;
    return {
        {.name = "backlight",
         .kind = VerbKind::change,
         .summary = "Switch or dim the backlight",
         .arguments = {{.value = {ValueType::word, "PERCENT", {"on", "off", "toggle"}},
                        .need = Need::unless_colour}},
         .options = {{"ttl", value::duration(),
                      "Switch it off after this long (with off: switch it back on)"},
                     {"then", {ValueType::word, "PERCENT", {"previous"}},
                      "After --ttl, go to this brightness instead"},
                     color(), colour()},
         .shows = Shows::light,
         .bus = {{.name = "SetBacklight", .arguments = {{"percent", "u"}}, .is_plain = true,
                  .note = "Without dimming hardware, above 0 is on."},
                 {.name = "ChangeBacklight", .arguments = {{"level", "s"}},
                  .note = "The level is on, off, toggle or a percentage."}},
         .examples = {"backlight off", "backlight 40 --color orange", "backlight on --ttl 30s"}},

        {.name = "night",
         .kind = VerbKind::change,
         .summary = "Dim the backlight for the night, or end that",
         .arguments = {{.value = {ValueType::word, "PERCENT", {"end"}}}},
         .options = {{"ttl", value::duration(),
                      "End the night after this long (default: at lcdctl night end)"},
                     {"held", value::on_off(),
                      "End it when the connection closes (not for lcdctl)"}},
         .shows = Shows::light,
         .bus = {{.name = "Night", .arguments = {{"level", "s"}},
                  .note = "The level is a percentage, or end."}},
         .examples = {"night 5 --ttl 8h", "night end"},
         .details = "The brightness of the day comes back when the night ends, "
                    "and for 15 s after a key press."},

        {.name = "contrast",
         .kind = VerbKind::change,
         .summary = "Set the contrast of a module that has no contrast knob",
         .arguments = {percent()},
         .bus = {{.name = "SetContrast", .arguments = {{"percent", "u"}}}},
         .examples = {"contrast 55"},
         .details = "Only a module with an ST7032 controller can do this."},

        {.name = "cursor",
         .kind = VerbKind::change,
         .summary = "Show, move or hide the cursor",
         .arguments = {{.value = value::choice({"off", "line", "block"})},
                       row(Need::optional),
                       {.value = {ValueType::column, "COLUMN"}, .need = Need::optional}},
         .options = {{"layer", value::word("NAME"),
                      "Show the cursor only while this held layer shows"}},
         .bus = {{.name = "SetCursor", .arguments = {{"style", "s"}, {"row", "u"}, {"column", "u"}},
                  .note = "The style is off, line or block. Row and column 0 leave the cursor "
                          "where it is."}},
         .examples = {"cursor block 2 5"}},

        {.name = "display",
         .kind = VerbKind::change,
         .summary = "Blank the screen, or bring it back; its content is kept",
         .arguments = {{.value = {.type = ValueType::on_off, .choices = {"on", "off"}}}},
         .bus = {{.name = "SetDisplay", .arguments = {{"on", "b"}}}},
         .examples = {"display off"}},
    };
}

std::vector<Verb> verbs_of_connections_and_reports() {
    return {
        {.name = "begin",
         .kind = VerbKind::connection,
         .summary = "Start a batch"},

        {.name = "commit",
         .kind = VerbKind::connection,
         .summary = "Show the batch at once, or not at all",
         .ends_batch = true},

        {.name = "watch",
         .kind = VerbKind::connection,
         .summary = "Draw the screen in the terminal, live",
         .options = {{"layer", value::word("NAME"), "Report only whether this layer is covered"},
                     {"values", value::on_off(), "Report each value that is set or removed"},
                     {"notices", value::on_off(),
                      "Report reloads, resets, new glyphs and dismissed notifications"}},
         .examples = {"watch"},
         .details = "The arrow keys, Enter and Esc act as the display's keys."},

        {.name = "sync",
         .kind = VerbKind::wait,
         .summary = "Wait until the module shows every change so far",
         .bus = {{.name = "Sync", .is_plain = true,
                  .note = "If the module is faulty, it fails with Error.Module."}},
         .examples = {"sync"}},

        {.name = "doctor",
         .kind = VerbKind::slow_query,
         .summary = "Find out why the display is blank or garbled",
         .bus = {{.name = "Doctor"}},
         .examples = {"doctor"},
         .details = "If no daemon runs, it tries the configuration and the hardware."},

        {.name = "show",
         .kind = VerbKind::query,
         .summary = "Draw the screen in the terminal",
         .bus = {{.name = "Show", .note = "This one returns the screen, and draws nothing."}},
         .examples = {"show", "show --png screen.png"}},

        {.name = "layers",
         .kind = VerbKind::query,
         .summary = "List the layers, from the top",
         .bus = {{.name = "ListLayers"}},
         .examples = {"layers"}},

        {.name = "explain",
         .kind = VerbKind::query,
         .summary = "Explain why some text is hidden, or does not show as written",
         .options = {{"layer", value::word("NAME"), "Explain only this layer (default: all)"}},
         .bus = {{.name = "Explain"}},
         .examples = {"explain"}},

        {.name = "glyphs",
         .kind = VerbKind::query,
         .summary = "Draw the built-in icons and custom characters, with their names",
         .bus = {{.name = "ListGlyphs", .note = "This one returns their dots."}},
         .examples = {"glyphs"}},

        {.name = "status",
         .kind = VerbKind::query,
         .summary = "Print the state of the daemon and the module",
         .bus = {{.name = "Status"}},
         .examples = {"status", "status --json"}},
    };
}

std::vector<Verb> verbs_of_keys() {
    using namespace common;
    return {
        {.name = "keys",
         .kind = VerbKind::keys,
         .summary = "Print the name of each key that is pressed",
         .arguments = {{.value = value::word("NAME"), .need = Need::optional, .most = 256}},
         .options = {{"grab", value::on_off(), "Take the keys, so that they do nothing else"},
                     {"long", value::on_off(),
                      "Report a key that is held for 0.7 s as a long press"},
                     {"layer", value::word("NAME"),
                      "Grab only while this layer shows, and only keys that nothing else uses"},
                     {"add", value::on_off(),
                      "Add to the connection's earlier keys requests (not for lcdctl)"}},
         .bus = {{.name = "Keys", .arguments = {{"names", "as"}},
                  .note = "This one sends its caller the signal KeyEvent for each."}},
         .examples = {"keys", "keys --follow --grab --long enter clockwise anticlockwise"},
         .details = "With names, it prints only those keys."},

        {.name = "press",
         .kind = VerbKind::action,
         .summary = "Act as if keys were pressed",
         .arguments = {{.value = value::hidden_from_log(value::word("NAME")), .most = 256}},
         .options = {{"long", value::on_off(), "Make each a long press"},
                     {"knob", value::on_off(),
                      "Turn a knob: each NAME is clockwise or anticlockwise"}},
         .bus = {{.name = "Press", .arguments = {{"key", "s"}}}},
         .examples = {"press down down enter", "press --knob clockwise volume.anticlockwise"}},

        {.name = "items",
         .kind = VerbKind::connection,
         .summary = "Give the first items of the next menu",
         .arguments = {{.value = {ValueType::item, "ITEM"}, .most = SIZE_MAX / 2}},
         .options = {escapes()}},

        {.name = "background",
         .kind = VerbKind::connection,
         .summary = "Have the next menu or question answered by an event",
         .arguments = {{value::word("TAG")}},
         .options = {{"hide", value::word("LIST"), "The items that do not show, as in 1,3"},
                     {"arrows", value::word("LIST"), "The items that lead to a further menu"}}},

        {.name = "withdraw",
         .kind = VerbKind::connection,
         .summary = "Take a menu or a question of the background away"},

        {.name = "menu",
         .kind = VerbKind::question,
         .summary = "Show a menu, and print the item that is chosen with the keys",
         .arguments = {{.value = {ValueType::item, "ITEM"}, .most = SIZE_MAX / 2}},
         .options = {{"title", value::text(), "A title above the items"},
                     {"selected", value::integer(),
                      "The number of the item to start on (default 1)"},
                     timeout(), escapes()},
         .bus = {{.name = "Menu", .arguments = {{"items", "as"}},
                  .note = "This one returns its index and text."}},
         .examples = {"menu Radio Clock Off", "menu --title Station --timeout 30s < stations.txt"},
         .details = "Without items, it takes the lines of standard input."},

        {.name = "ask",
         .kind = VerbKind::question,
         .summary = "Ask yes or no, or for a value, and print the answer",
         .arguments = {text()},
         .options = {{"number", value::on_off(), "Ask for a whole number"},
                     {"slider", value::on_off(), "Ask for a number with a slider"},
                     {"live", value::on_off(), "Print each of the slider's values as it changes"},
                     {"unit", value::text(), "The unit after the slider's value, such as %"},
                     {"text", value::on_off(), "Ask for text"},
                     {"masked", value::on_off(), "Ask for a password or a PIN, which shows as *"},
                     {"ip", value::on_off(),
                      "Ask for an IPv4 address, or for IPv6 if --value is IPv6"},
                     {"value", value::hidden_from_log(value::text()), "The answer to start from"},
                     {"min", value::number(answers),
                      "The lowest number, or the shortest text (default 0)"},
                     {"max", value::number(answers),
                      "The highest number (default 100), or the longest text (default 64)"},
                     {"step", value::number(answers), "The slider's step, such as 0.5 (default 1)"},
                     {"characters", value::hidden_from_log(value::text()),
                      "The characters that the text may have (default: ASCII)"},
                     {"yes", value::text(), "The word shown for yes (default Yes)"},
                     {"no", value::text(), "The word shown for no (default No)"},
                     timeout(), escapes()},
         .bus = {{.name = "Ask", .arguments = {{"question", "s"}},
                  .note = "This one returns the answer."}},
         .examples = {"ask 'Shut down?' --timeout 10s && systemctl poweroff",
                      "ask Volume --slider --value 40 --step 5",
                      "ask Heating --slider --live --min 5 --max 30 --step 0.5 --unit °C",
                      "ask PIN --masked --characters 0123456789 --min 4"}},
    };
}
// clang-format on

std::vector<Verb> list_verbs() {
    std::vector<Verb> all;
    for (const auto group :
         {verbs_of_text, verbs_that_draw, verbs_of_layers_and_glyphs, verbs_of_values,
          verbs_of_controls, verbs_of_connections_and_reports, verbs_of_keys}) {
        for (Verb& verb : group())
            all.push_back(std::move(verb));
    }
    return all;
}

} // namespace

const std::vector<Verb>& verbs() {
    static const std::vector<Verb> table = list_verbs();
    return table;
}

} // namespace hd44780
