#pragma once

#include <string>
#include <string_view>

namespace hd44780 {

/// How a legacy client's bytes become text: "auto" (UTF-8 if they are valid as that, else Latin-1),
/// "rom" (they are the module's own codes), or a character set that iconv knows.
class Charset {
public:
    Charset() = default;
    /// Throws ErrorCode::invalid for a name that is none of these.
    explicit Charset(std::string_view name);

    /// As UTF-8. A byte that means nothing becomes unknown_character.
    std::string decode(const std::string& bytes) const;

private:
    std::string name_ = "auto";
};

} // namespace hd44780
