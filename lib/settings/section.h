#pragma once

#include "base/clock.h"
#include "base/error.h"

#include <toml++/toml.h>

#include <optional>
#include <string>
#include <vector>

namespace hd44780 {

/// What the messages about one file need to know.
struct SettingsFile {
    using Table = std::vector<std::pair<std::string_view, std::string_view>>;

    std::string path;
    Table synonyms; ///< A key, and the words that people try for it, parted by spaces.
    Table headings; ///< A heading, and its keys, for a user who has left the heading out.
    Table advice;   ///< A word that is no key, and what to say of it.
};

/// One value of a configuration file, and where it stands. Any scalar is read as text, so that
/// `rs = "25"` and `rs = 25` mean the same.
class Setting {
public:
    /// The whole file.
    Setting(const toml::table& root, const SettingsFile& file) : node_(&root), file_(&file) {}

    /// Dotted: "gpio.rs".
    const std::string& key() const { return key_; }
    /// The last part of the key.
    const std::string& name() const { return name_; }
    const SettingsFile& file() const { return *file_; }
    bool is_table() const { return node_->is_table(); }
    bool is_number() const { return node_->is_number(); }
    bool is_list() const { return node_->is_array(); }

    std::string text() const;
    int integer(int least, int most) const;
    double number(double least, double most) const;
    Duration duration() const;
    int percentage() const;
    bool boolean() const;
    std::size_t choice(const std::vector<std::string_view>& choices) const;
    std::vector<Setting> items() const;
    /// The members of a table, with their keys as written.
    std::vector<Setting> members() const;

    /// The same for two settings that hold the same, wherever and however they are written.
    std::string fingerprint() const;

    /// Runs a parser of this value, and adds the place to what it throws.
    template <typename Parser>
    auto parse(const Parser& parser) const {
        try {
            return parser();
        } catch (const Error& error) {
            if (error.code() == ErrorCode::config)
                throw;
            fail(error.what());
        }
    }

    /// "FILE:LINE: KEY: CAUSE".
    std::string complaint(std::string_view cause) const;
    /// Throws that, as ErrorCode::config.
    [[noreturn]] void fail(std::string_view cause) const;

private:
    const toml::node* node_;
    const SettingsFile* file_;
    std::string key_;
    std::string name_;
};

/// A table with known keys, which match whatever their letter case.
class Section {
public:
    /// Refuses a key that is not in `known`, and suggests the nearest.
    Section(const Setting& table, const std::vector<std::string_view>& known);

    std::optional<Setting> find(std::string_view key) const;
    /// Refuses a second of `keys`.
    std::optional<Setting> one_of(const std::vector<std::string_view>& keys) const;
    /// `purpose` tells the user what the missing key is for.
    Setting require(std::string_view key, std::string_view purpose) const;

private:
    Setting table_;
    std::vector<std::pair<std::string, Setting>> members_;
};

} // namespace hd44780
