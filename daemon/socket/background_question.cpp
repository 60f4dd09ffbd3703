#include "socket/background_question.h"

#include "base/limits.h"
#include "base/strings.h"
#include "base/values.h"

#include <nlohmann/json.hpp>

#include <array>
#include <climits>

namespace hd44780 {
namespace {

std::vector<int> item_numbers_in(const Request& request, std::string_view option) {
    std::vector<int> numbers;
    if (const auto list = request.option(option)) {
        for (const std::string_view word : split(*list, ','))
            numbers.push_back(parse_integer(option, word, 1, limits::menu_items));
    }
    return numbers;
}

nlohmann::json describe_end(int tag, const Questions::Outcome& outcome,
                            const Questions::Ending& ending) {
    constexpr std::array causes{"answer", "back", "timeout", "failure"};
    nlohmann::json event{{"tag", tag},
                         {"end", causes.at(static_cast<std::size_t>(ending.cause))},
                         {"simulated", ending.has_simulated_key}};
    if (const auto* answer = std::get_if<nlohmann::json>(&outcome))
        event.update(*answer);
    else if (ending.live_value)
        event["value"] = *ending.live_value;
    return event;
}

} // namespace

BackgroundQuestion::Plan::Plan(const Request& request)
    : tag(parse_integer("the tag", request.arguments.at(0), 0, INT_MAX)),
      hidden(item_numbers_in(request, "hide")), leading(item_numbers_in(request, "arrows")) {}

void BackgroundQuestion::ask(const Plan& plan, Question question) {
    question.mark_items(plan.hidden, plan.leading);
    if (plan.tag == last_tag_) {
        questions_.revise(holder_, question);
        return;
    }
    const auto changed = [this, tag = plan.tag](const std::string& value, bool is_simulated) {
        tell_({{"tag", tag}, {"value", value}, {"simulated", is_simulated}}, false);
    };
    const auto done = [this, tag = plan.tag](const Questions::Outcome& outcome,
                                             const Questions::Ending& ending) {
        tell_(describe_end(tag, outcome, ending), true);
    };
    withdraw();
    questions_.ask(std::move(question), holder_, {changed, done});
    last_tag_ = plan.tag;
}

} // namespace hd44780
