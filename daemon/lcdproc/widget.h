#pragma once

#include "content/scene/field.h"
#include "content/text/charset.h"
#include "content/text/typeface.h"
#include "lcdproc/words.h"

namespace hd44780::lcdproc {

enum class WidgetType { string, title, hbar, vbar, icon, scroller, frame, num };

/// What widget_add and widget_set say. Coordinates count from 1, and 0 hides any widget but a
/// scroller.
struct Widget {
    std::string id;
    WidgetType type = WidgetType::string;
    std::string frame; ///< The id of the frame that it is in; empty for the screen itself.

    int left = 0;
    int top = 0;
    int right = 0;
    int bottom = 0;
    int length = 0; ///< A bar's dots, a num's digit, or the height of a frame's content.
    char direction = 'h';
    int speed = 0;      ///< Frames a step; if negative, steps a frame.
    std::string text;   ///< UTF-8. For an icon, the way native text would name it.
    int text_cells = 0; ///< How wide the text is, as written.
    int most_cells = 0; ///< The same, should it be romanised.
    bool is_set = false;
    /// Of text that scrolls sideways. It outlasts the screen's turn.
    std::shared_ptr<Playhead> playhead;
    std::u32string characters; ///< The text of a scroller, ready to be cut.
};

WidgetType parse_widget_type(std::string_view name);

/// `widget` with the arguments of widget_set.
Widget with_arguments(Widget widget, const Words& arguments, const Typeface& typeface,
                      const Charset& charset);

} // namespace hd44780::lcdproc
