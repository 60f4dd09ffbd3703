#include "lcdpages/values/kinds.h"

#include "base/strings.h"
#include "lcdpages/file/keys.h"
#include "lcdpages/values/built_in.h"
#include "lcdpages/values/line_format.h"

#include <algorithm>
#include <array>

namespace hd44780::pages {

extern const SourceKind command_kind;
extern const SourceKind file_kind;
extern const SourceKind stream_kind;

namespace {

constexpr std::array source_kinds{
    &command_kind,
    &file_kind,
    &stream_kind,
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

/// "a command, a file or a stream"
std::string list_of_kinds() {
    std::vector<std::string> nouns;
    nouns.reserve(source_kinds.size());
    for (const SourceKind* kind : source_kinds)
        nouns.push_back(fmt::format("a {}", kind->key));
    return alternatives({nouns.begin(), nouns.end()});
}

} // namespace

Source read_source(const Setting& table) {
    if (!is_plain_name(table.name()) || is_reserved_name(table.name()))
        table.fail("a value's name must be of letters, digits and _.-, and not a built-in one");
    KeyList known = choosing_keys();
    add_new_keys(known, own_keys_of_all());
    add_new_keys(known, LineFormat::keys());
    const Section section(table, known);

    const auto chosen = section.one_of(choosing_keys());
    if (!chosen)
        table.fail("needs " + list_of_kinds());
    const SourceKind& kind = *source_kinds.at(index_of_key(*chosen, choosing_keys()));
    const std::string what = chosen->text();
    if (trim(what).empty() || what.find('\0') != what.npos)
        chosen->fail("is empty, or has a zero byte");
    forbid(section, keys_foreign_to(kind), kind.description);
    return kind.parse(what, section);
}

Duration interval_of(const Section& section) {
    return duration_of(section, "every", {.usual = 5s, .least = 50ms});
}

std::optional<Duration> expiry_of(const Section& section) {
    const Duration expiry = duration_of(section, "expires", {.usual = 0s, .least = 0s});
    if (expiry == 0s)
        return std::nullopt;
    return expiry;
}

Error expired(Duration expiry) {
    return {ErrorCode::failed, "nothing new has come for {:g} s", in_seconds(expiry)};
}

} // namespace hd44780::pages
