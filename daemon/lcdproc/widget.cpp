#include "lcdproc/widget.h"

#include "base/error.h"
#include "base/strings.h"

#include <algorithm>
#include <map>
#include <vector>

namespace hd44780::lcdproc {
namespace {

/// What one argument of widget_set gives.
enum class Argument { left, top, right, bottom, length, ignored, direction, speed, text, icon };

struct Syntax {
    WidgetType type = WidgetType::string;
    std::string_view name;
    std::vector<Argument> arguments;
};

const std::vector<Syntax>& syntaxes() {
    using enum Argument;
    static const std::vector<Syntax> all{
        {WidgetType::string, "string", {left, top, text}},
        {WidgetType::title, "title", {text}},
        {WidgetType::hbar, "hbar", {left, top, length}},
        {WidgetType::vbar, "vbar", {left, top, length}},
        {WidgetType::icon, "icon", {left, top, icon}},
        {WidgetType::scroller, "scroller", {left, top, right, bottom, direction, speed, text}},
        {WidgetType::frame, "frame", {left, top, right, bottom, ignored, length, direction, speed}},
        {WidgetType::num, "num", {left, length}},
    };
    return all;
}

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

void set_argument(Widget& widget, Argument kind, const std::string& word, const Charset& charset) {
    switch (kind) {
    case Argument::left:
        widget.left = coordinate_of(word);
        break;
    case Argument::top:
        widget.top = coordinate_of(word);
        break;
    case Argument::right:
        widget.right = coordinate_of(word);
        break;
    case Argument::bottom:
        widget.bottom = coordinate_of(word);
        break;
    case Argument::length:
        widget.length = leading_number(word);
        break;
    case Argument::direction:
        widget.direction = direction_of(word, widget.type);
        break;
    case Argument::speed:
        widget.speed = leading_number(word);
        break;
    case Argument::text:
        widget.text = charset.decode(word);
        break;
    case Argument::icon:
        widget.text = icon_text(word);
        break;
    case Argument::ignored:
        break;
    }
}

int cells_of_text(const Widget& widget, Spelling spelling, const Typeface& typeface) {
    const bool literal = widget.type != WidgetType::icon;
    return static_cast<int>(typeface.shape(widget.text, literal, spelling).symbols.size());
}

} // namespace

WidgetType parse_widget_type(std::string_view name) {
    const auto found = std::ranges::find(syntaxes(), name, &Syntax::name);
    if (found == syntaxes().end())
        throw Error(ErrorCode::invalid, "Invalid widget type");
    return found->type;
}

Widget with_arguments(Widget widget, const Words& arguments, const Typeface& typeface,
                      const Charset& charset) {
    const auto& kinds = std::ranges::find(syntaxes(), widget.type, &Syntax::type)->arguments;
    if (arguments.size() != kinds.size())
        throw Error(ErrorCode::syntax, "Wrong number of arguments");
    const std::string before = widget.text;
    for (std::size_t i = 0; i < kinds.size(); ++i)
        set_argument(widget, kinds[i], arguments[i], charset);
    const bool scrolls = widget.type == WidgetType::scroller || widget.type == WidgetType::title;
    if (scrolls && (!widget.playhead || !is_nearly_same(before, widget.text)))
        widget.playhead = std::make_shared<Playhead>();
    widget.is_set = true;
    widget.text_cells = cells_of_text(widget, Spelling::written, typeface);
    widget.most_cells =
        std::max(widget.text_cells, cells_of_text(widget, Spelling::romanised, typeface));
    if (widget.type == WidgetType::scroller)
        widget.characters = typeface.characters_to_cut(widget.text).text;
    return widget;
}

} // namespace hd44780::lcdproc
