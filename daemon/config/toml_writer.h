#pragma once

#include "hardware/gpio/chip_finder.h"

#include <functional>

namespace hd44780 {

/// TOML for people to edit: keys stay in the order given, and their comments stand in a column.
/// toml++ can do neither.
class TomlWriter {
public:
    /// An empty line, and a heading.
    void section(std::string_view name);

    void text(std::string_view key, std::string_view value, std::string_view comment = "");
    void number(std::string_view key, double value, std::string_view comment = "");
    void boolean(std::string_view key, bool value, std::string_view comment = "");
    void i2c_address(std::string_view key, int address);
    void line(std::string_view key, const LineId& id, std::string_view comment = "");
    void numbers(std::string_view key, const std::vector<int>& values,
                 std::string_view comment = "");
    void lines(std::string_view key, const std::vector<LineId>& ids, std::string_view comment = "");
    void texts(std::string_view key, const std::vector<std::string>& values);
    /// KEY = { ... }, with what `fill` writes, which has no comments.
    void inline_table(std::string_view key, const std::function<void(TomlWriter&)>& fill);

    const std::string& content() const { return content_; }

private:
    void add(std::string_view key, std::string_view value, std::string_view comment);

    std::string content_;
};

} // namespace hd44780
