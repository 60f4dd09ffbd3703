#include "config/toml_writer.h"

#include "base/strings.h"
#include "base/utf8.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace hd44780 {
namespace {

/// JSON's strings are TOML's too, but for DEL.
std::string toml_string(std::string_view text) {
    std::u32string characters = decode_utf8(text);
    std::erase(characters, U'\x7f');
    return nlohmann::json(encode_utf8(characters)).dump();
}

std::string toml_key(std::string_view key) {
    if (is_plain_name(key) && key.find('.') == key.npos)
        return std::string(key);
    return toml_string(key);
}

std::string toml_line(const LineId& id) {
    if (const auto* offset = std::get_if<unsigned>(&id))
        return std::to_string(*offset);
    return toml_string(std::get<std::string>(id));
}

} // namespace

void TomlWriter::section(std::string_view name) {
    content_ += fmt::format("\n[{}]\n", name);
}

void TomlWriter::text(std::string_view key, std::string_view value, std::string_view comment) {
    add(key, toml_string(value), comment);
}

void TomlWriter::number(std::string_view key, double value, std::string_view comment) {
    add(key, fmt::format("{}", value), comment);
}

void TomlWriter::boolean(std::string_view key, bool value, std::string_view comment) {
    add(key, value ? "true" : "false", comment);
}

void TomlWriter::i2c_address(std::string_view key, int address) {
    add(key, fmt::format("{:#04x}", address), "");
}

void TomlWriter::line(std::string_view key, const LineId& id, std::string_view comment) {
    add(key, toml_line(id), comment);
}

void TomlWriter::numbers(std::string_view key, const std::vector<int>& values,
                         std::string_view comment) {
    add(key, fmt::format("[{}]", fmt::join(values, ", ")), comment);
}

void TomlWriter::lines(std::string_view key, const std::vector<LineId>& ids,
                       std::string_view comment) {
    std::vector<std::string> values(ids.size());
    std::ranges::transform(ids, values.begin(), toml_line);
    add(key, fmt::format("[{}]", fmt::join(values, ", ")), comment);
}

void TomlWriter::texts(std::string_view key, const std::vector<std::string>& values) {
    lines(key, {values.begin(), values.end()});
}

void TomlWriter::inline_table(std::string_view key, const std::function<void(TomlWriter&)>& fill) {
    TomlWriter members;
    fill(members);
    add(key, fmt::format("{{ {} }}", fmt::join(split(trim(members.content_), '\n'), ", ")), "");
}

void TomlWriter::add(std::string_view key, std::string_view value, std::string_view comment) {
    const std::string setting = fmt::format("{} = {}", toml_key(key), value);
    if (comment.empty())
        content_ += setting + '\n';
    else
        content_ += fmt::format("{:<28} # {}\n", setting, comment);
}

} // namespace hd44780
