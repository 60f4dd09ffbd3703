// Plays the pin changes that chip/test_chip.c recorded, from standard input, into a simulated
// 20x4 on four bits, and prints what it then shows.

#include "board.h"

#include <iostream>

int main() {
    using namespace hd44780;
    sim::Module module({}, Time{});
    std::int64_t ns = 0;
    std::uint32_t lines = 0;
    std::uint32_t outputs = 0;
    while (std::cin >> std::hex >> ns >> lines >> outputs) {
        Levels levels = 0;
        for (std::size_t bit = 0; bit < fake::module_lines.size(); ++bit)
            levels |= ((lines & outputs) >> fake::module_lines[bit] & 1) << bit;
        module.drive(levels, (outputs >> fake::module_lines[7] & 1) != 0, Time(Duration(ns)));
    }
    for (int row = 0; row < module.model().geometry.rows; ++row)
        std::cout << '|' << module.row_text(row) << "|\n";
    std::cout << "backlight " << (lines >> fake::backlight_line & 1) << "\nviolations "
              << module.counters().total_violations() << '\n';
}
