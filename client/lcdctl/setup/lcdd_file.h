#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hd44780::client {

/// An LCDd.conf, read as LCDd 0.5.9 reads it. It remembers which settings have been used.
/// Sections and keys ignore letter case. Where a key repeats, the first counts.
class LcddFile {
public:
    explicit LcddFile(std::string_view content);

    bool has_settings_in(std::string_view section) const;

    /// Without taking it.
    std::optional<std::string> peek(std::string_view section, std::string_view key) const;
    std::optional<std::string> take(std::string_view section, std::string_view key);
    std::vector<std::string> take_all(std::string_view section, std::string_view key);
    /// Only if it has that value, in any letter case.
    void take_if_equal(std::string_view section, std::string_view key, std::string_view value);

    // As for LCDd, a value of another kind counts as none. It is not taken.
    std::optional<bool> take_switch(std::string_view section, std::string_view key);
    std::optional<long> take_integer(std::string_view section, std::string_view key);
    std::optional<double> take_number(std::string_view section, std::string_view key);

    /// A sentence for each line in those sections, or before any, that LCDd cannot read.
    std::vector<std::string> faults(const std::vector<std::string>& sections) const;
    /// "[section] Key=value" for each setting in those sections that was not taken.
    std::vector<std::string> untaken(const std::vector<std::string>& sections) const;

private:
    struct Entry {
        std::string section; ///< In lower case.
        std::string key;
        std::string value;
        bool taken = false;

        bool is(std::string_view in_section, std::string_view name) const;
    };
    struct Fault {
        std::string section;
        std::string text;
    };

    /// Returns what is wrong with the line, if anything.
    std::string read_setting(const std::string& section, std::string_view line);

    std::vector<Entry> entries_;
    std::vector<Fault> faults_;
};

} // namespace hd44780::client
