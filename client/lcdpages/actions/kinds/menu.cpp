#include "base/strings.h"
#include "lcdpages/actions/context.h"
#include "lcdpages/actions/kinds.h"

namespace hd44780::pages {
namespace {

Step parse_menu(const ActionKey& key) {
    const std::string name(trim(key.setting.text()));
    const Names& menus = key.scope.menus;
    if (!menus.contains(name))
        key.setting.fail(fmt::format("there is no [menus.{}]{}", printable(name),
                                     suggestion(name, {menus.begin(), menus.end()})));
    key.action.opens_menu = true;
    return [name](ActionContext& context, const Occasion& occasion) {
        context.open_menu(name, occasion);
    };
}

} // namespace

extern const ActionKind menu_action{.key = "menu", .parse = parse_menu};

} // namespace hd44780::pages
