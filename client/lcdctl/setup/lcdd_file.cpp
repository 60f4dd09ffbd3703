#include "lcdctl/setup/lcdd_file.h"

#include "base/strings.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

namespace hd44780::client {
namespace {

constexpr std::string_view lcdd_blanks = " \t";

bool starts_comment(char sign) {
    return sign == '#' || sign == ';';
}

/// After a backslash. The C escapes stand for control characters, which no module shows.
char unescaped(char sign) {
    return std::string_view("abfnrtv").find(sign) != std::string_view::npos ? ' ' : sign;
}

struct LcddValue {
    std::optional<std::string> text; ///< Nothing if LCDd drops the setting.
    std::string fault;
};

/// It ends at the first blank outside quotes. Quoted and bare parts may follow each other.
LcddValue read_lcdd_value(std::string_view rest) {
    std::string value;
    bool is_quoted = false;
    std::size_t at = 0;
    for (; at < rest.size(); ++at) {
        const char sign = rest[at];
        if (sign == '"')
            is_quoted = !is_quoted;
        else if (is_quoted && sign == '\\' && at + 1 < rest.size())
            value += unescaped(rest[++at]);
        else if (!is_quoted && lcdd_blanks.find(sign) != lcdd_blanks.npos)
            break;
        else if (!is_quoted && starts_comment(sign))
            return {std::nullopt, fmt::format("a {} needs a value and a blank before it", sign)};
        else if (!is_quoted && (sign == '[' || sign == ']' || sign == '='))
            return {std::nullopt, fmt::format("a value with {} needs quotes", sign)};
        else
            value += sign;
    }
    if (is_quoted)
        return {std::nullopt, "its closing quote is missing"};
    const std::string_view after = trim(rest.substr(at));
    if (!after.empty() && !starts_comment(after.front()))
        return {value, "a value with blanks needs quotes"};
    return {value, ""};
}

} // namespace

bool LcddFile::Entry::is(std::string_view in_section, std::string_view name) const {
    return section == in_section && lowercase(key) == lowercase(name);
}

LcddFile::LcddFile(std::string_view content) {
    std::string section;
    int number = 0;
    for (const std::string_view whole : split(content, '\n')) {
        ++number;
        for (const std::string_view part : split(whole, '\r')) {
            const std::string_view line = trim(part);
            if (line.empty() || starts_comment(line.front()))
                continue;
            std::string fault;
            if (!line.starts_with('['))
                fault = read_setting(section, line);
            else if (line.find(']') == line.npos)
                fault = "is skipped: its ] is missing";
            else
                section = lowercase(trim(line.substr(1, line.find(']') - 1)));
            // A broken heading may be that of any section.
            if (!fault.empty())
                faults_.push_back({line.starts_with('[') ? "" : section,
                                   fmt::format("line {}, {}, {}", number, quote(line), fault)});
        }
    }
}

std::string LcddFile::read_setting(const std::string& section, std::string_view line) {
    const std::size_t equals = line.find('=');
    const std::string_view key = trim(line.substr(0, equals));
    if (equals == line.npos || key.find_first_of(lcdd_blanks) != key.npos)
        return "is skipped: LCDd reads only Key=value";
    if (section.empty())
        return "is skipped: it is in no section";
    const LcddValue value = read_lcdd_value(trim(line.substr(equals + 1)));
    if (!value.text)
        return "is skipped: " + value.fault;
    entries_.push_back({.section = section, .key = std::string(key), .value = *value.text});
    if (!value.fault.empty())
        return fmt::format("is read as {}: {}", quote(*value.text), value.fault);
    return "";
}

bool LcddFile::has_settings_in(std::string_view section) const {
    return std::ranges::count(entries_, section, &Entry::section) > 0;
}

std::optional<std::string> LcddFile::peek(std::string_view section, std::string_view key) const {
    for (const Entry& entry : entries_) {
        if (entry.is(section, key))
            return entry.value;
    }
    return std::nullopt;
}

std::optional<std::string> LcddFile::take(std::string_view section, std::string_view key) {
    std::optional<std::string> value = peek(section, key);
    for (Entry& entry : entries_) {
        if (entry.is(section, key) && entry.value == value)
            entry.taken = true;
    }
    return value;
}

std::vector<std::string> LcddFile::take_all(std::string_view section, std::string_view key) {
    std::vector<std::string> values;
    for (Entry& entry : entries_) {
        if (entry.is(section, key)) {
            values.push_back(entry.value);
            entry.taken = true;
        }
    }
    return values;
}

void LcddFile::take_if_equal(std::string_view section, std::string_view key,
                             std::string_view value) {
    if (lowercase(peek(section, key).value_or("")) == lowercase(value))
        take(section, key);
}

std::optional<bool> LcddFile::take_switch(std::string_view section, std::string_view key) {
    const std::string value = lowercase(peek(section, key).value_or(""));
    const bool is_on = std::ranges::count(words_of("1 true y yes on"), value) > 0;
    if (!is_on && std::ranges::count(words_of("0 false n no off"), value) == 0)
        return std::nullopt;
    take(section, key);
    return is_on;
}

std::optional<long> LcddFile::take_integer(std::string_view section, std::string_view key) {
    const std::string value = peek(section, key).value_or("");
    char* end = nullptr;
    const long number = std::strtol(value.c_str(), &end, 0); // So 010 is 8, as it is for LCDd.
    if (value.empty() || *end != '\0')
        return std::nullopt;
    take(section, key);
    return number;
}

std::optional<double> LcddFile::take_number(std::string_view section, std::string_view key) {
    const std::string value = peek(section, key).value_or("");
    char* end = nullptr;
    const double number = std::strtod(value.c_str(), &end);
    if (value.empty() || *end != '\0')
        return std::nullopt;
    take(section, key);
    return number;
}

std::vector<std::string> LcddFile::faults(const std::vector<std::string>& sections) const {
    std::vector<std::string> texts;
    for (const Fault& fault : faults_) {
        if (fault.section.empty() || std::ranges::count(sections, fault.section) > 0)
            texts.push_back(fault.text);
    }
    return texts;
}

std::vector<std::string> LcddFile::untaken(const std::vector<std::string>& sections) const {
    std::vector<std::string> texts;
    for (const Entry& entry : entries_) {
        if (entry.taken || std::ranges::count(sections, entry.section) == 0)
            continue;
        texts.push_back(fmt::format("[{}] {}={}", entry.section, entry.key, entry.value));
        if (peek(entry.section, entry.key) != entry.value)
            texts.back() += " (the key is given twice, and LCDd uses the first)";
    }
    return texts;
}

} // namespace hd44780::client
