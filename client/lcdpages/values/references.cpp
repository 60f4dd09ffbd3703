#include "lcdpages/values/references.h"

#include "base/strings.h"
#include "lcdpages/values/built_in.h"

namespace hd44780::pages {

std::string value_name_in(const Setting& setting) {
    std::string text(trim(setting.text()));
    if (text.starts_with("${") && text.ends_with('}'))
        return text.substr(2, text.size() - 3);
    return text;
}

Source::Type use_value(const Setting& place, const std::string& name, Sources& sources) {
    if (const auto known = sources.find(name); known != sources.end())
        return known->second.traits.type;
    if (const auto source = place.parse([&] { return built_in_source(name); })) {
        sources[name] = *source;
        return source->traits.type;
    }
    std::vector<std::string_view> names = built_in_names();
    for (const auto& [other, source] : sources) {
        if (source.traits.type == Source::Type::unknown && is_plain_name(other))
            names.push_back(other);
    }
    place.fail(fmt::format("unknown value {}{}", quote(name),
                           suggestion(name.substr(0, name.find(':')), names)));
}

Source::Type use_number(const Setting& place, const std::string& name, Sources& sources) {
    const Source::Type type = use_value(place, name, sources);
    if (type == Source::Type::text)
        place.fail(fmt::format("{} is not a number", quote(name)));
    return type;
}

Template read_template(const Setting& place, const std::string& text, Sources& sources) {
    Template parsed = place.parse([&] { return Template(text); });
    for (const std::string& name : parsed.values())
        use_value(place, name, sources);
    return parsed;
}

} // namespace hd44780::pages
