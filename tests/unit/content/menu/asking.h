#pragma once

#include "content/menu/view.h"
#include "display/questions/question.h"
#include "stage.h"

namespace hd44780 {

using menu::Keypad;

inline constexpr Keypad knob{true, true, false, false, false};
inline constexpr std::array<Keypad, 7> keypads{{{},
                                                knob,
                                                {true, true, false, false, true},
                                                {false, true, false, false, true},
                                                {true, false, false, false, true},
                                                {true, true, true, true, false},
                                                {false, false, true, true, false}}};

std::vector<std::string> keys_of(const Keypad& keypad);

/// A question on a screen, with keys to answer it.
struct Asking {
    explicit Asking(std::string_view line, const Keypad& its_keypad = {},
                    const Geometry& geometry = {16, 2});

    /// The answer, "closed", or empty.
    std::string press(std::string_view keys);
    std::vector<std::string> lines();

    Question question;
    Keypad keypad;
    Stage stage;
    Layer layer{"menu"};
};

} // namespace hd44780
