#include "lcdpages/menus/choices.h"

#include "base/error.h"
#include "base/limits.h"
#include "base/strings.h"

namespace hd44780::pages {

std::vector<Choice> choices_in(const std::vector<std::string_view>& lines) {
    std::vector<Choice> choices;
    for (std::string_view line : lines) {
        if (line.ends_with('\r'))
            line.remove_suffix(1);
        if (trim(line).empty())
            continue;
        if (line.find('\0') != line.npos)
            throw Error(ErrorCode::invalid, "a line has a zero byte");
        if (choices.size() >= limits::menu_items)
            throw Error(ErrorCode::limit, "more than {} lines", limits::menu_items);
        const std::size_t tab = line.find('\t');
        const std::string_view label = trim(line.substr(0, tab));
        const std::string_view value = tab == line.npos ? line : line.substr(tab + 1);
        choices.push_back({std::string(label.empty() ? value : label), std::string(value)});
    }
    if (choices.empty())
        throw Error(ErrorCode::not_found, "the list is empty");
    return choices;
}

} // namespace hd44780::pages
