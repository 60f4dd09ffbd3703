#include "lcdpages/values/kinds.h"

#include "base/strings.h"
#include "lcdpages/file/keys.h"
#include "lcdpages/values/built_in.h"
#include "lcdpages/values/limits.h"
#include "lcdpages/values/read_shape.h"
#include "lcdpages/values/references.h"

#include <algorithm>
#include <array>

namespace hd44780::pages {

extern const SourceKind command_kind;
extern const SourceKind file_kind;
extern const SourceKind stream_kind;
extern const SourceKind pushed_kind;
extern const SourceKind topic_kind;

namespace {

/// It has no source of its own.
constexpr SourceKind from_kind{
    .key = "from",
    .description = "a value that is made from another",
    .own_keys = "every",
};

constexpr std::array source_kinds{
    &command_kind, &file_kind, &stream_kind, &pushed_kind, &topic_kind, &from_kind,
};

using KeyList = std::vector<std::string_view>;

void add_new_keys(KeyList& list, const KeyList& keys) {
    for (const std::string_view key : keys) {
        if (std::ranges::count(list, key) == 0)
            list.push_back(key);
    }
}

KeyList choosing_keys() {
    KeyList keys;
    for (const SourceKind* kind : source_kinds)
        keys.push_back(kind->key);
    return keys;
}

KeyList own_keys_of_all() {
    KeyList keys;
    for (const SourceKind* kind : source_kinds)
        add_new_keys(keys, words_of(kind->own_keys));
    return keys;
}

KeyList keys_foreign_to(const SourceKind& kind) {
    KeyList keys = own_keys_of_all();
    for (const std::string_view own : words_of(kind.own_keys))
        std::erase(keys, own);
    return keys;
}

Section section_of_value(const Setting& table) {
    KeyList known = choosing_keys();
    add_new_keys(known, own_keys_of_all());
    add_new_keys(known, shape_keys());
    return {table, known};
}

std::string identity_of(const SourceKind& kind, const SourceSection& section) {
    std::string identity =
        fmt::format("{}: {} = {}", section.name, kind.key, section.chosen.text());
    KeyList keys = words_of(kind.own_keys);
    keys.emplace_back("format");
    for (const std::string_view key : keys) {
        if (const auto setting = section.keys.find(key))
            identity += fmt::format(", {} = {}", key, setting->text());
    }
    return identity + fmt::format(", up to {} KiB", section.most_bytes() / 1024);
}

Definition read_definition(const Setting& table) {
    if (!is_plain_name(table.name()))
        table.fail("a value's name may only have letters, digits and _.-");
    if (is_reserved_name(table.name()))
        table.fail(fmt::format("is the name of a built-in value; choose another, such as my_{}",
                               table.name()));
    const Section keys = section_of_value(table);
    const auto chosen = keys.one_of(choosing_keys());
    if (!chosen)
        table.fail("needs one of " + alternatives(choosing_keys()));
    const SourceKind& kind = *source_kinds.at(index_of_key(*chosen, choosing_keys()));
    required_text_in(*chosen);
    forbid(keys, keys_foreign_to(kind), kind.description);

    Definition definition{
        .shape = read_shape(keys), .fingerprint = table.fingerprint(), .is_own = true};
    if (&kind == &from_kind) {
        definition.from = value_name_in(*chosen);
        return definition;
    }
    const SourceSection section{table.name(), *chosen, keys, definition.shape};
    definition.source = kind.parse(section);
    definition.source->traits.is_raw = true;
    definition.source->identity = identity_of(kind, section);
    return definition;
}

/// With `every`, a value that is made from a built-in one reads that by itself.
void link_to_origin(const Setting& table, Definitions& definitions) {
    const Section keys = section_of_value(table);
    const auto from = keys.find("from");
    if (!from)
        return;
    Definition& definition = definitions.at(table.name());
    const Definition& origin = define_value(*from, definition.from, definitions);
    if (const auto every = keys.find("every")) {
        if (origin.is_own || !origin.source)
            every->fail(fmt::format("applies only where from names a built-in value; give it to "
                                    "the value that {} comes from",
                                    quote(definition.from)));
        if (origin.source->traits.keeps_running)
            every->fail(fmt::format("does not apply, since {} is updated at each change",
                                    quote(definition.from)));
        definition.source = origin.source;
        definition.source->traits.every = duration_of(keys, "every", {.least = 50ms});
        definition.source->identity += ", every " + every->text();
    }
}

void check_way_to_source(const Setting& table, const Definitions& definitions) {
    const Section keys = section_of_value(table);
    std::vector<std::string> way{table.name()};
    std::string described = table.name();
    while (!definitions.at(way.back()).source) {
        const std::string& next = definitions.at(way.back()).from;
        described += " from " + printable(next);
        if (next == table.name())
            keys.require("from", "").fail("a value cannot be made from itself: " + described);
        if (std::ranges::count(way, next) > 0)
            return; // Those in the circle will say so.
        if (way.size() > most_from_steps)
            keys.require("from", "")
                .fail(fmt::format("makes a chain of more than {} values", most_from_steps));
        way.push_back(next);
    }
}

} // namespace

Duration SourceSection::interval() const {
    return duration_of(keys, "every", {.usual = 5s, .least = 50ms});
}

std::optional<Duration> SourceSection::expiry() const {
    const Duration expiry = duration_of(keys, "expires", {.usual = 0s, .least = 0s});
    if (expiry == 0s)
        return std::nullopt;
    return expiry;
}

std::size_t SourceSection::most_bytes() const {
    return shape.match || shape.format != Format::text ? most_data_bytes : most_text_bytes;
}

Definitions read_definitions(const Setting& values) {
    const std::vector<Setting> tables = values.members();
    Definitions definitions;
    for (const Setting& table : tables)
        definitions[table.name()] = read_definition(table);
    for (const Setting& table : tables)
        link_to_origin(table, definitions);
    for (const Setting& table : tables)
        check_way_to_source(table, definitions);
    return definitions;
}

} // namespace hd44780::pages
