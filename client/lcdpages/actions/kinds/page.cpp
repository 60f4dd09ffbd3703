#include "base/strings.h"
#include "lcdpages/actions/context.h"
#include "lcdpages/actions/kinds.h"

namespace hd44780::pages {
namespace {

Step parse_page(const ActionKey& key) {
    const std::string name(trim(key.setting.text()));
    if (name == "next" || name == "previous") {
        const Direction direction = name == "next" ? Direction::forward : Direction::back;
        key.action.suits_held_key = true;
        return [direction](ActionContext& context, const Occasion&) {
            context.pager().choose(direction, steady_now());
        };
    }
    std::vector<std::string_view> known{key.scope.pages.begin(), key.scope.pages.end()};
    known.insert(known.end(), {"next", "previous"});
    if (!key.scope.pages.contains(name))
        key.setting.fail("no page has the name " + quote(name) + suggestion(name, known));
    return [name](ActionContext& context, const Occasion&) {
        context.pager().show_named(name, context.readings(), steady_now());
    };
}

} // namespace

extern const ActionKind page_action{.key = "page", .parse = parse_page};

} // namespace hd44780::pages
