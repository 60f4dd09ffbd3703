#include "lcdpages/misspellings.h"

#include "base/strings.h"
#include "content/text/font.h"
#include "lcdpages/values/built_in.h"
#include "lcdpages/values/template.h"

#include <algorithm>

namespace hd44780::pages {
namespace {

bool is_shown_text(const Setting& setting) {
    const auto keys = words_of("rows text left right label title items confirm missing_text");
    return std::ranges::count(keys, lowercase(setting.name())) > 0;
}

std::string first_word_of(const std::string& text) {
    return text.substr(0, text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_"));
}

/// Empty if no icon's name is near.
std::string doubt_about_icon(const std::string& word) {
    std::vector<std::string_view> names;
    for (const auto& icon : icons())
        names.push_back(icon.first);
    if (!nearest_word(word, names))
        return "";
    return fmt::format("{{{}}} is not a built-in icon{}", word, suggestion(word, names));
}

/// Empty if no value has that name.
std::string doubt_about_value(const std::string& word, const Definitions& definitions) {
    if (!definitions.contains(word) && !is_reserved_name(word))
        return "";
    return fmt::format("to show the value {0}, write ${{{0}}}", word);
}

std::vector<std::string> doubts_about(const Setting& setting, const Definitions& definitions) {
    if (!is_shown_text(setting))
        return {};
    Template text;
    try {
        text = Template(setting.text());
    } catch (const Error&) {
        return {}; // The file is valid, so this key is a name that the user chose.
    }
    std::vector<std::string> doubts;
    for (const std::string& word : text.glyphs()) {
        if (word.empty() || word != first_word_of(word) || icons().contains(word))
            continue;
        const std::string as_value = doubt_about_value(word, definitions);
        doubts.push_back(as_value.empty() ? doubt_about_icon(word) : as_value);
    }
    for (const std::string& rest : text.texts_after_lone_dollars())
        doubts.push_back(doubt_about_value(first_word_of(rest), definitions));
    std::erase(doubts, "");
    return doubts;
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
        for (const std::string& doubt : doubts_about(setting, definitions))
            warnings.push_back(setting.complaint(doubt));
    }
    return warnings;
}

} // namespace hd44780::pages
