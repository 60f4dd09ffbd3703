#pragma once

#include "base/clock.h"

#include <memory>
#include <string>

namespace hd44780::pages {

/// A regular expression, as PCRE2 has them. ^ and $ match at each line.
class Pattern {
public:
    /// Throws ErrorCode::invalid.
    explicit Pattern(const std::string& expression);
    ~Pattern();

    /// The first group that took part in the first match, or all of the match if there is none. It
    /// is a part of `text`. Throws ErrorCode::limit if the search takes too long or too much
    /// memory.
    std::optional<std::string_view> search(std::string_view text);

private:
    struct Compiled;

    std::unique_ptr<Compiled> compiled_;
    /// The time that searches which ran away have taken, ten times over, ends here. A stream of
    /// such lines therefore gets a tenth of the processor.
    Time paid_until_;
};

} // namespace hd44780::pages
