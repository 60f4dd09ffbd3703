#pragma once

#include "base/flag.h"

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace CLI {
class App;
}

namespace hd44780 {

/// Reads a program's flags, and prints its help. It is the only user of CLI11, which takes longer
/// to compile than any of our own code. Each add_ function borrows the place for its result.
class FlagParser {
public:
    FlagParser(const std::string& program, const std::string& description);
    ~FlagParser();

    /// In place of the line that CLI11 makes.
    void set_usage(const std::string& usage);
    void set_footer(std::function<std::string()> footer);

    /// --version, at this place in the help.
    void add_version();
    /// `variable` is an environment variable that may stand in for the flag.
    void add_value(const Flag& flag, std::string& value, const std::string& variable = "");
    /// The value is empty if the flag comes without one.
    void add_optional_value(const Flag& flag, std::optional<std::string>& value);
    void add_switch(const Flag& flag, bool& is_given);
    /// It may come again, and the last one counts. With no placeholder it is a switch.
    void add_repeatable(const Flag& flag, std::optional<std::string>& value);

    /// False if it has printed the help or the version. Throws ErrorCode::syntax.
    bool parse(const std::vector<std::string>& words);

private:
    std::unique_ptr<CLI::App> app_;
};

} // namespace hd44780
