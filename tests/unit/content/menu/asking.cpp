#include "asking.h"

#include "base/strings.h"

#include <nlohmann/json.hpp>

namespace hd44780 {

std::vector<std::string> keys_of(const Keypad& keypad) {
    std::vector<std::string> keys{"enter"};
    for (const auto& [has, name] : {std::pair{keypad.up, "up"},
                                    {keypad.down, "down"},
                                    {keypad.left, "left"},
                                    {keypad.right, "right"},
                                    {keypad.escape, "escape"}}) {
        if (has)
            keys.emplace_back(name);
    }
    return keys;
}

Asking::Asking(std::string_view line, const Keypad& its_keypad, const Geometry& geometry)
    : question(parse_request(line)), keypad(its_keypad), stage(geometry) {}

std::string Asking::press(std::string_view keys) {
    for (const std::string_view key : split(keys, ' '))
        question.menu.press(key, keypad);
    const nlohmann::json answer = question.take_answer();
    if (!answer.is_null())
        return answer.at(question.is_list ? "item" : "value");
    return question.menu.current() == nullptr ? "closed" : "";
}

std::vector<std::string> Asking::lines() {
    draw_menu(question.menu, keypad, stage.scene.geometry(), layer);
    stage.scene.set_layer(layer, stage.now);
    return stage.lines();
}

} // namespace hd44780
