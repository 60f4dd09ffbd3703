#include "asking.h"
#include "properties.h"

#include <algorithm>

namespace hd44780 {

RC_GTEST_PROP(Menu, RandomKeysOnAnySizeAlwaysShowWhereTheyAreAndGiveAValidAnswer, ()) {
    constexpr std::array lines{"menu title=Größe a Ёлка שלום 1234567890123456789012345 e f",
                               "ask Sure?",
                               "ask slider=on min=-999999999 V",
                               "ask number=on min=-20 max=300 N",
                               "ask masked=on value=0123456789 max=12 T",
                               "ask ip=on IP",
                               "ask ip=on value=::1 IP"};
    const int which = pick(0, 6);
    Asking asking(lines.at(which), keypads.at(pick(0, 6)), {pick(8, 40), 1 << pick(0, 2)});
    const std::vector<std::string> keys = keys_of(asking.keypad);
    std::string answer;
    for (int step = 0; step < 25 && asking.question.menu.current() != nullptr; ++step) {
        std::string shown;
        for (const std::string& line : asking.lines())
            shown += line + "\n";
        RC_ASSERT(which > 1 || shown.find('>') != shown.npos);
        RC_ASSERT((which > 2 && shown[0] != '!') <=
                  (asking.stage.raster().image.controls.cursor.style != CursorStyle::off));
        answer = asking.press(keys.at(pick(0, static_cast<int>(keys.size()) - 1)));
    }
    if (!answer.empty() && answer != "closed" && which == 3)
        RC_ASSERT(std::stoi(answer) == std::clamp(std::stoi(answer), -20, 300));
    if (!answer.empty() && answer != "closed" && which >= 5)
        menu::check_address(answer, which == 6);
}

} // namespace hd44780
