#include "base/strings.h"
#include "lcdpages/actions/context.h"
#include "lcdpages/actions/kinds.h"
#include "lcdpages/file/keys.h"

namespace hd44780::pages {
namespace {

/// What was chosen is only ever in the command's environment.
Step command_step(const Setting& setting, Duration timeout) {
    const std::string command = command_in(setting);
    return [command, timeout](ActionContext& context, const Occasion& occasion) {
        Commands::Job job{.command = command,
                          .timeout = timeout,
                          .title = occasion.title,
                          .lane = occasion.lane,
                          .replaces_earlier = occasion.replaces_earlier};
        if (occasion.choice)
            job.variables.push_back("CHOICE=" + *occasion.choice);
        if (occasion.value)
            job.variables.push_back("VALUE=" + *occasion.value);
        context.run_command(std::move(job));
    };
}

Step parse_run(const ActionKey& key) {
    return command_step(key.setting, timeout_of(key.section));
}

} // namespace

extern const ActionKind run_action{.key = "run", .own_keys = "timeout", .parse = parse_run};

Action read_command_action(const Setting& command) {
    return {.steps = {command_step(command, usual_command_timeout)}};
}

} // namespace hd44780::pages
