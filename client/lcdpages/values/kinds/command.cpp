#include "lcdpages/file/keys.h"
#include "lcdpages/values/kinds.h"
#include "lcdpages/values/line_format.h"
#include "lcdpages/values/program_job.h"

namespace hd44780::pages {
namespace {

Source parse_command(const std::string& command, const Section& section) {
    const Duration every = interval_of(section);
    const Duration timeout = duration_of(section, "timeout", {.usual = 10s, .least = 50ms});
    const LineFormat format(section);
    const auto interpret = [format](const std::string& output, const ProgramEnd& ended) {
        if (ended.status != 0)
            throw ended.failure();
        return format.read_first_line(output);
    };
    return read_by_program({"/bin/sh", "-c", command}, timeout, interpret, {.every = every});
}

} // namespace

extern const SourceKind command_kind{
    .key = "command",
    .description = "a command",
    .own_keys = "every timeout",
    .parse = parse_command,
};

} // namespace hd44780::pages
