#include "lcdproc/widget.h"

#include "base/error.h"
#include "base/strings.h"
#include "content/text/unicode.h"

#include <algorithm>
#include <map>

namespace hd44780::lcdproc {
namespace {

struct Syntax {
    std::string_view name;
    /// A letter for each argument: left, top, right, bottom, number, an ignored number, direction,
    /// speed, text or icon.
    std::string_view arguments;
};

// In the order of WidgetType.
constexpr std::array<Syntax, 8> syntaxes{{{"string", "ltx"},
                                          {"title", "x"},
                                          {"hbar", "ltn"},
                                          {"vbar", "ltn"},
                                          {"icon", "lti"},
                                          {"scroller", "ltrbdsx"},
                                          {"frame", "ltrb-nds"},
                                          {"num", "ln"}}};

std::string icon_text(std::string_view name) {
    static const std::map<std::string, std::string_view> known{{"block_filled", "{block}"},
                                                               {"heart_open", "{heart-open}"},
                                                               {"heart_filled", "{heart}"},
                                                               {"arrow_up", "{up}"},
                                                               {"arrow_down", "{down}"},
                                                               {"arrow_left", "{left}"},
                                                               {"arrow_right", "{right}"},
                                                               {"checkbox_off", "{checkbox-off}"},
                                                               {"checkbox_on", "{checkbox-on}"},
                                                               {"checkbox_gray", "{checkbox-gray}"},
                                                               {"selector_at_left", ">"},
                                                               {"selector_at_right", "<"},
                                                               {"ellipsis", "{ellipsis}"},
                                                               {"stop", "{stop}"},
                                                               {"pause", "{pause}"},
                                                               {"play", "{play}"},
                                                               {"playr", "◀"},
                                                               {"ff", "{forward}"},
                                                               {"fr", "{rewind}"},
                                                               {"next", "{next}"},
                                                               {"prev", "{previous}"},
                                                               {"rec", "{record}"}};
    const auto found = known.find(lowercase(name));
    if (found == known.end())
        throw Error(ErrorCode::invalid, "Invalid icon name");
    return std::string(found->second);
}

int coordinate_of(const std::string& word) {
    if (word.empty() || word[0] < '0' || word[0] > '9')
        throw Error(ErrorCode::invalid, "Invalid coordinates");
    return leading_number(word);
}

char direction_of(const std::string& word, WidgetType type) {
    const std::string_view allowed = type == WidgetType::frame ? "hv" : "hvm";
    if (word.empty() || allowed.find(word[0]) == allowed.npos)
        throw Error(ErrorCode::invalid, "Invalid direction");
    return word[0];
}

void set_argument(Widget& widget, char kind, const std::string& word, const Charset& charset) {
    const std::size_t edge = std::string_view("ltrb").find(kind);
    if (edge != std::string_view::npos)
        *std::array{&widget.left, &widget.top, &widget.right, &widget.bottom}[edge] =
            coordinate_of(word);
    else if (kind == 'n' || kind == 's')
        (kind == 'n' ? widget.length : widget.speed) = leading_number(word);
    else if (kind == 'd')
        widget.direction = direction_of(word, widget.type);
    else if (kind == 'x' || kind == 'i')
        widget.text = kind == 'x' ? charset.decode(word) : icon_text(word);
}

} // namespace

WidgetType parse_widget_type(std::string_view name) {
    const auto* found = std::ranges::find(syntaxes, name, &Syntax::name);
    if (found == syntaxes.end())
        throw Error(ErrorCode::invalid, "Invalid widget type");
    return static_cast<WidgetType>(found - syntaxes.begin());
}

Widget with_arguments(Widget widget, const Words& arguments, const Typeface& typeface,
                      const Charset& charset) {
    const std::string_view kinds = syntaxes.at(static_cast<std::size_t>(widget.type)).arguments;
    if (arguments.size() != kinds.size())
        throw Error(ErrorCode::syntax, "Wrong number of arguments");
    const std::string before = widget.text;
    for (std::size_t i = 0; i < kinds.size(); ++i)
        set_argument(widget, kinds[i], arguments[i], charset);
    const bool scrolls = widget.type == WidgetType::scroller || widget.type == WidgetType::title;
    if (scrolls && (!widget.playhead || !is_nearly_same(before, widget.text)))
        widget.playhead = std::make_shared<Playhead>();
    widget.is_set = true;
    const auto cells = [&](Spelling spelling) {
        return static_cast<int>(
            typeface.shape(widget.text, widget.type != WidgetType::icon, spelling).symbols.size());
    };
    widget.text_cells = cells(Spelling::written);
    widget.most_cells = std::max(widget.text_cells, cells(Spelling::romanised));
    widget.characters = widget.type == WidgetType::scroller ? visible_characters(widget.text) : U"";
    return widget;
}

} // namespace hd44780::lcdproc
