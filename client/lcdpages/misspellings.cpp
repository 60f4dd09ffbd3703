#include "lcdpages/misspellings.h"

#include "base/strings.h"
#include "content/text/font.h"
#include "lcdpages/values/built_in.h"

#include <algorithm>

namespace hd44780::pages {
namespace {

bool is_shown_text(const Setting& setting) {
    const auto keys = words_of("rows text left right label title items confirm missing_text");
    return std::ranges::count(keys, lowercase(setting.name())) > 0;
}

std::string nearest_icon(std::string_view word) {
    std::vector<std::string_view> names;
    for (const auto& icon : icons())
        names.push_back(icon.first);
    const std::string advice = suggestion(word, names);
    return advice.starts_with("; did you mean") ? advice : "";
}

/// `rest` starts with a lone $ or {. Empty if what follows is no likely mistake.
std::string doubt_about(std::string_view rest, const Definitions& definitions) {
    const std::size_t end =
        std::min(rest.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_", 1), rest.size());
    const std::string word(rest.substr(1, end - 1));
    const bool is_braced = rest.starts_with('{');
    if (word.empty() ||
        (is_braced && (!rest.substr(end).starts_with('}') || icons().contains(word))))
        return "";
    if (definitions.contains(word) || is_reserved_name(word))
        return fmt::format("to show the value {0}, write ${{{0}}}", word);
    if (const std::string nearest = nearest_icon(word); is_braced && !nearest.empty())
        return fmt::format("{{{}}} is not a built-in icon{}", word, nearest);
    return "";
}

} // namespace

std::vector<std::string> misspellings_in(const Setting& file, const Definitions& definitions) {
    std::vector<std::string> warnings;
    std::vector<Setting> settings{file};
    for (std::size_t next = 0; next < settings.size(); ++next) {
        const Setting setting = settings[next];
        if (setting.is_table() || setting.is_list()) {
            std::ranges::copy(setting.is_table() ? setting.members() : setting.items(),
                              std::back_inserter(settings));
            continue;
        }
        const std::string text = is_shown_text(setting) ? setting.text() : "";
        for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(1)) {
            if (rest.starts_with("$$") || rest.starts_with("${")) {
                rest.remove_prefix(1);
            } else if (rest.starts_with('$') || rest.starts_with('{')) {
                if (const std::string doubt = doubt_about(rest, definitions); !doubt.empty())
                    warnings.push_back(setting.complaint(doubt));
            }
        }
    }
    return warnings;
}

} // namespace hd44780::pages
