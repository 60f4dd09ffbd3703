#pragma once

#include "config/toml_writer.h"
#include "hardware/controller/controller.h"
#include "settings/section.h"

/// Keys that several sections have.
namespace hd44780 {

/// Reads the GPIO lines of one file, and refuses one that it has read before.
class LineReader {
public:
    struct Entry {
        LineId line;
        Setting setting;
    };

    LineId read(const Setting& setting);
    const std::vector<Entry>& entries() const { return seen_; }

private:
    std::vector<Entry> seen_;
};

/// What to say of a line that `earlier` has already.
std::string used_twice(std::string_view line, const Setting& earlier);

/// From the keys read and pacing. It is Pacing::timed exactly if the module is not read.
Pacing read_pacing(const Section& section);
void write_pacing(TomlWriter& file, Pacing pacing);

/// The key e2, which a module with two controllers must have, and any other must not.
std::optional<Setting> find_second_enable(const Section& section, const Geometry& geometry);

} // namespace hd44780
