#pragma once

#include "common/target.h"
#include "lcdpages/pages/drawing.h"
#include "lcdpages/pages_file.h"

/// One look at the values, for --values and --preview. A signal ends the commands that run, and
/// throws ErrorCode::cancelled. Call these before any thread starts.
namespace hd44780::pages {

struct Snapshot {
    struct Fields {
        std::vector<std::pair<std::string, std::string>> texts; ///< By path, as they came.
        std::size_t left_out = 0; ///< Late items of long lists, and all beyond a limit.
    };

    Readings readings;
    std::map<std::string, Fields> fields; ///< Of each value that has a format.
    std::vector<std::string> warnings;
};

/// Those that values come from.
struct Servers {
    std::optional<PlayerSettings> players;
    std::optional<BrokerSettings> broker;
};

Servers servers_of(const PagesFile& file);

/// Reads each of `names` once, and listens to streams and topics for a moment. The daemon is asked
/// only for what lcdctl set has given.
Snapshot take_snapshot(const Definitions& definitions, const Names& names, const Servers& servers,
                       const client::Target& target, std::optional<Duration> stream_patience);

/// The usual 20x4, if no daemon answers.
ModuleInfo module_of_daemon(const client::Target& target);

} // namespace hd44780::pages
