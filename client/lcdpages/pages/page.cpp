#include "lcdpages/pages/page.h"

namespace hd44780::pages {
namespace {

Names values_of(const Row& row) {
    Names names = row.label.values();
    names.merge(row.left.values());
    names.merge(row.right.values());
    names.insert({row.value, row.min.value_or(Bound{}).value, row.max.value_or(Bound{}).value});
    names.erase("");
    return names;
}

} // namespace

std::vector<Page> fit(const std::vector<Page>& pages, int rows) {
    std::vector<Page> fitting;
    std::size_t number = 0;
    for (const Page& page : pages) {
        Page empty = page;
        empty.rows.clear();
        empty.number = ++number;
        int room = 0;
        for (Row row : page.rows) {
            row.height = std::min(row.height, rows);
            if (row.height > room) {
                fitting.push_back(empty);
                ++empty.part;
                room = rows;
            }
            room -= row.height;
            fitting.back().values.merge(values_of(row));
            fitting.back().rows.push_back(std::move(row));
        }
    }
    return fitting;
}

} // namespace hd44780::pages
