#include "base/strings.h"
#include "lcdpages/actions/context.h"
#include "lcdpages/actions/kinds.h"
#include "lcdpages/file/keys.h"

namespace hd44780::pages {
namespace {

/// What was chosen is only ever in the command's environment.
Step command_step(const Setting& setting, Duration timeout, bool stops_earlier) {
    const std::string command = required_text_in(setting);
    return [command, timeout, stops_earlier](ActionContext& context, const Occasion& occasion) {
        Commands::Job job{.command = command,
                          .timeout = timeout,
                          .title = occasion.title,
                          .lane = occasion.lane,
                          .replaces_earlier = occasion.replaces_earlier,
                          .stops_earlier = stops_earlier};
        if (occasion.choice)
            job.variables.push_back("CHOICE=" + *occasion.choice);
        if (const auto& value = occasion.value ? occasion.value : occasion.choice)
            job.variables.push_back("VALUE=" + *value);
        context.run_command(std::move(job));
    };
}

Step parse_run(const ActionKey& key) {
    const auto replace = key.section.find("replace");
    return command_step(key.setting, timeout_of(key.section), replace && replace->boolean());
}

} // namespace

extern const ActionKind run_action{.key = "run", .own_keys = "timeout replace", .parse = parse_run};

Action read_command_action(const Setting& command) {
    return {.steps = {command_step(command, usual_command_timeout, false)}};
}

} // namespace hd44780::pages
