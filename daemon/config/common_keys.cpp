#include "config/common_keys.h"

#include "base/strings.h"

namespace hd44780 {

LineId LineReader::read(const Setting& setting) {
    const std::string text(trim(setting.text()));
    LineId line = text;
    if (text.find_first_not_of("+-.0123456789") == text.npos)
        line = static_cast<unsigned>(setting.integer(0, 65535));
    for (const Entry& earlier : seen_) {
        if (earlier.line == line)
            setting.fail(used_twice(text, earlier.setting));
    }
    seen_.push_back({line, setting});
    return line;
}

std::string used_twice(std::string_view line, const Setting& earlier) {
    return fmt::format("line {} is used twice, here and in {}; give each its own GPIO line",
                       printable(line), printable(earlier.key()));
}

Pacing read_pacing(const Section& section) {
    const auto read = section.find("read");
    const bool readable = read && read->boolean();
    const auto pacing = section.find("pacing");
    const bool polled = pacing && pacing->choice({"measured", "poll"}) == 1;
    if (!readable)
        return Pacing::timed;
    return polled ? Pacing::poll : Pacing::measured;
}

void write_pacing(TomlWriter& file, Pacing pacing) {
    if (pacing != Pacing::timed)
        file.boolean("read", true);
    if (pacing == Pacing::poll)
        file.text("pacing", "poll");
}

std::optional<Setting> find_second_enable(const Section& section, const Geometry& geometry) {
    if (geometry.controllers() == 2)
        return section.require("e2", "a module of this size has two E pins, and e2 is the second");
    if (const auto e2 = section.find("e2"))
        e2->fail("only a module with two controllers, such as a 40x4, has a second E pin; remove "
                 "this key, or correct size under [display]");
    return std::nullopt;
}

} // namespace hd44780
