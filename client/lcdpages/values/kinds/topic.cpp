#include "lcdpages/file/topics.h"
#include "lcdpages/values/kinds.h"

namespace hd44780::pages {
namespace {

Source parse_topic(const SourceSection& section) {
    const auto retained = section.keys.find("retained");
    return {.traits = {.keeps_running = true,
                       .is_open_to_clients = true,
                       .gives_lines = true,
                       .expires = section.expiry()},
            .topic = Source::Topic{.filter = topic_filter_in(section.chosen),
                                   .takes_retained = !retained || retained->boolean(),
                                   .most_bytes = section.most_bytes()}};
}

} // namespace

extern const SourceKind topic_kind{
    .key = "topic",
    .description = "an MQTT topic",
    .own_keys = "expires retained",
    .parse = parse_topic,
};

} // namespace hd44780::pages
