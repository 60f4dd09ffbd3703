#include "lcdpages/actions/context.h"
#include "lcdpages/actions/kinds.h"

namespace hd44780::pages {
namespace {

Step parse_system(const ActionKey& key) {
    const SystemAction action =
        key.setting.parse([&] { return SystemAction::parse(key.setting.text()); });
    key.scope.system_actions.insert(action.text());
    key.action.needs_root = true;
    if (const auto allows = key.section.find("allow_lcdctl"))
        key.action.allows_lcdctl = allows->boolean();
    return [action](ActionContext& context, const Occasion& occasion) {
        context.run_system_action(action, occasion);
    };
}

} // namespace

extern const ActionKind system_action{
    .key = "system",
    .own_keys = "allow_lcdctl",
    .parse = parse_system,
};

} // namespace hd44780::pages
