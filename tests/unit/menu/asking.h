#pragma once

#include "base/strings.h"
#include "display/panel/question.h"
#include "menu/view.h"
#include "stage.h"

namespace hd44780 {

using menu::Keypad;

inline constexpr Keypad knob{true, true, false, false, false};

/// A question on a screen, with keys to answer it.
struct Asking {
    explicit Asking(std::string_view line, const Keypad& its_keypad = {},
                    const Geometry& geometry = {16, 2})
        : question(parse_request(line)), keypad(its_keypad), stage(geometry) {}

    /// The answer, "closed", or empty.
    std::string press(std::string_view keys) {
        for (const std::string_view key : split(keys, ' '))
            question.menu.press(key, keypad);
        const nlohmann::json answer = question.take_answer();
        if (!answer.is_null())
            return answer.at(question.is_list ? "item" : "value");
        return question.menu.current() == nullptr ? "closed" : "";
    }

    std::vector<std::string> lines() {
        draw_menu(question.menu, keypad, stage.scene.geometry(), layer);
        stage.scene.set_layer(layer, stage.now);
        return stage.lines();
    }

    Question question;
    Keypad keypad;
    Stage stage;
    Layer layer{"menu"};
};

} // namespace hd44780
