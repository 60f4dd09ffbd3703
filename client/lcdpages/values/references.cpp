#include "lcdpages/values/references.h"

#include "base/strings.h"
#include "lcdpages/values/built_in.h"
#include "lcdpages/values/player_values.h"

namespace hd44780::pages {
namespace {

/// Of the file's values whose name and a dot start `name`, the longest that has a format; or else
/// any. Null if there is none.
const Definitions::value_type* holder_of_field(const std::string& name,
                                               const Definitions& definitions) {
    const Definitions::value_type* holder = nullptr;
    for (std::size_t dot = name.find('.'); dot != name.npos; dot = name.find('.', dot + 1)) {
        const auto found = definitions.find(name.substr(0, dot));
        if (found == definitions.end() || !found->second.is_own)
            continue;
        if (holder == nullptr || found->second.shape.format != Format::text)
            holder = &*found;
    }
    return holder;
}

std::string advice_for_unknown(const std::string& name, const Definitions& definitions) {
    if (const auto* holder = holder_of_field(name, definitions))
        return fmt::format(R"(; for fields, [values.{}] needs format = "json" or "key=value")",
                           holder->first);
    if (name == "player" || name.starts_with("player."))
        return suggestion(name, player_value_names());
    std::vector<std::string_view> names = built_in_names();
    for (const auto& [other, definition] : definitions) {
        if (definition.is_own)
            names.push_back(other);
    }
    const std::string stem = name.substr(0, name.find_first_of(":."));
    if (nearest_word(stem, names) || !is_plain_name(stem))
        return suggestion(stem, names);
    return fmt::format("; define it under [values.{}], or see lcdpages --values", stem);
}

Source::Type type_of(const Definition& value, const Definitions& definitions) {
    for (const Definition* step = &value;; step = &definitions.at(step->from)) {
        if (step->shape.computes() || step->shape.match || step->field)
            return Source::Type::unknown;
        if (step->source)
            return step->source->traits.type;
    }
}

} // namespace

std::string value_name_in(const Setting& setting) {
    std::string text(trim(setting.text()));
    if (text.starts_with("${") && text.ends_with('}'))
        return text.substr(2, text.size() - 3);
    return text;
}

Definition* find_value(const Setting& place, const std::string& name, Definitions& definitions) {
    if (const auto known = definitions.find(name); known != definitions.end())
        return &known->second;
    const auto* holder = holder_of_field(name, definitions);
    if (holder != nullptr && holder->second.shape.format != Format::text) {
        Definition field{.from = holder->first,
                         .field = name.substr(holder->first.size() + 1),
                         .shape = holder->second.shape.for_fields(),
                         .fingerprint = name};
        return &definitions.emplace(name, std::move(field)).first->second;
    }
    std::optional<Source> source = place.parse([&] { return built_in_source(name); });
    if (!source)
        source = player_source(name);
    if (!source)
        return nullptr;
    source->identity = name;
    return &definitions.emplace(name, Definition{.source = std::move(source)}).first->second;
}

Definition& define_value(const Setting& place, const std::string& name, Definitions& definitions) {
    Definition* definition = find_value(place, name, definitions);
    if (definition == nullptr)
        place.fail("unknown value " + quote(name) + advice_for_unknown(name, definitions));
    return *definition;
}

void use_value(const Setting& place, const std::string& name, Definitions& definitions) {
    define_value(place, name, definitions).is_used = true;
}

Source::Type use_number(const Setting& place, const std::string& name, Definitions& definitions) {
    Definition& definition = define_value(place, name, definitions);
    definition.is_used = true;
    definition.needs_number = true;
    if (definition.shape.format != Format::text)
        place.fail(fmt::format("{} is not a number; name one of its fields", quote(name)));
    const Source::Type type = type_of(definition, definitions);
    if (type == Source::Type::text)
        place.fail(fmt::format("{} is not a number", quote(name)));
    return type;
}

Template read_template(const Setting& place, const std::string& text, Definitions& definitions) {
    Template parsed = place.parse([&] { return Template(text); });
    for (const std::string& name : parsed.values())
        use_value(place, name, definitions);
    return parsed;
}

std::optional<Quantity> quantity_in(const Setting& setting) {
    const std::string text = setting.text();
    const FoundQuantity found = first_quantity(text);
    if (found.is_ambiguous)
        setting.fail(fmt::format("the comma in {} may mark thousands or decimals; leave it out, or "
                                 "write a point",
                                 quote(text)));
    return found.is_whole_text ? found.quantity : std::nullopt;
}

} // namespace hd44780::pages
