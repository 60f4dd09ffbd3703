#include "lcdpages/values/built_in/mdstat.h"

#include "base/error.h"
#include "base/strings.h"
#include "base/values.h"

#include <algorithm>

namespace hd44780::pages {
namespace {

/// md0 : active (auto-read-only) raid1 sdb1[1](F) sda1[0]
RaidArray array_of_heading(const std::vector<std::string_view>& words) {
    RaidArray array{.name = printable(words[0]), .state = std::string(words[2])};
    if (array.state != "active" && array.state != "inactive" && array.state != "broken")
        throw Error(ErrorCode::invalid, "/proc/mdstat gives {} the unknown state {}", array.name,
                    quote(array.state));
    for (const std::string_view word : words) {
        if (word.ends_with("(F)"))
            array.failed_members.push_back(printable(word.substr(0, word.find('['))));
    }
    return array;
}

/// A container has "external:imsm". Its arrays have "external:/md127/0" or "external:-md127/0".
bool marks_container(std::string_view word) {
    return word.starts_with("external:") && word.find('/') == word.npos;
}

/// [UU_]
bool marks_missing_member(std::string_view word) {
    return word.starts_with('[') && word.find_first_not_of("[U_]") == word.npos &&
           word.find('_') != word.npos;
}

/// [=>...................]  recovery =  8.5% (83049472/976630464) finish=74.4min
std::optional<int> recovery_percent_in(std::string_view line) {
    constexpr std::string_view label = "recovery =";
    const std::size_t start = line.find(label);
    if (start == line.npos)
        return std::nullopt;
    const std::string_view rest = line.substr(start + label.size());
    const std::string_view figure = trim(rest.substr(0, rest.find('%')));
    return static_cast<int>(parse_number("the recovery in /proc/mdstat", figure, 0, 100));
}

} // namespace

std::vector<RaidArray> parse_mdstat(std::string_view text) {
    std::vector<RaidArray> arrays;
    bool is_in_array = false;
    for (const std::string_view line : split(text, '\n')) {
        const std::vector<std::string_view> words = words_of(line);
        if (line.starts_with("md") && words.size() > 2 && words[1] == ":") {
            arrays.push_back(array_of_heading(words));
            is_in_array = true;
        } else if (is_in_array && std::ranges::any_of(words, marks_container)) {
            arrays.pop_back();
            is_in_array = false;
        } else if (is_in_array) {
            if (std::ranges::any_of(words, marks_missing_member))
                arrays.back().is_degraded = true;
            if (const auto percent = recovery_percent_in(line))
                arrays.back().recovery_percent = percent;
        }
    }
    return arrays;
}

} // namespace hd44780::pages
