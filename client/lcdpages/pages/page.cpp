#include "lcdpages/pages/page.h"

namespace hd44780::pages {

Names Page::values() const {
    Names names;
    for (const Row& row : rows) {
        names.merge(row.left.values());
        names.merge(row.right.values());
        if (!row.value.empty())
            names.insert(row.value);
    }
    return names;
}

std::vector<Page> fit(const std::vector<Page>& pages, int rows) {
    std::vector<Page> fitting;
    for (const Page& page : pages) {
        int room = 0;
        for (Row row : page.rows) {
            row.height = std::min(row.height, rows);
            if (row.height > room) {
                fitting.push_back({.turn = page.turn});
                room = rows;
            }
            room -= row.height;
            fitting.back().rows.push_back(std::move(row));
        }
    }
    return fitting;
}

} // namespace hd44780::pages
