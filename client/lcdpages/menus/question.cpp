#include "lcdpages/menus/question.h"

#include "base/limits.h"
#include "base/strings.h"
#include "base/utf8.h"
#include "content/text/font.h"
#include "protocol/request.h"

#include <cmath>

namespace hd44780::pages {
namespace {

std::string fit_for_menu(std::string_view text) {
    text = trim(text);
    return std::string(text.empty() ? placeholder : cut_to_bytes(text, limits::menu_text_bytes));
}

std::string with_icons_as_characters(std::string_view markup) {
    std::string text;
    for (;;) {
        const std::size_t open = markup.find('{');
        const std::size_t close = markup.find('}', open);
        if (close == markup.npos)
            return text.append(markup);
        text += markup.substr(0, open);
        const auto icon = icons().find(markup.substr(open + 1, close - open - 1));
        if (icon != icons().end())
            text += encode_utf8({&icon->second.character, 1});
        else
            text += markup.substr(open, close + 1 - open);
        markup.remove_prefix(close + 1);
    }
}

Request timed_request(std::string_view verb, Duration timeout) {
    Request request(find_verb(verb));
    request.set("timeout", fmt::format("{:.2f}", in_seconds(timeout)));
    return request;
}

/// The last item goes with the request `menu`, and the others in as many lines as they need.
std::vector<std::string> list_requests(const std::string& title,
                                       const std::vector<std::string>& items, std::size_t selected,
                                       Duration timeout) {
    constexpr std::size_t bytes_a_line = limits::line_bytes / 8; // Each may need an escape.
    std::vector<std::string> requests;
    Request part(find_verb("items"));
    std::size_t bytes = 0;
    for (std::size_t place = 0; place + 1 < items.size(); ++place) {
        part.arguments.push_back(items[place]);
        bytes += items[place].size() + 1;
        if (bytes > bytes_a_line || place + 2 == items.size()) {
            requests.push_back(format_request(part));
            part.arguments.clear();
            bytes = 0;
        }
    }
    Request menu = timed_request("menu", timeout);
    menu.set("title", std::string(cut_to_bytes(title, limits::menu_text_bytes)));
    menu.set("selected", std::to_string(selected + 1));
    menu.arguments.push_back(items.back());
    requests.push_back(format_request(std::move(menu)));
    return requests;
}

/// With at most three decimals.
std::string slider_number(double number) {
    return fmt::format("{}", std::round(number * 1000) / 1000 + 0.0);
}

/// To the decimals that the slider's own numbers have.
double rounded_for(const Slider& slider, double number) {
    double scale = 1;
    const auto is_whole = [&](double one) {
        return std::abs(one * scale - std::round(one * scale)) < 1e-6;
    };
    while (scale < 1000 && !(is_whole(slider.min) && is_whole(slider.max) && is_whole(slider.step)))
        scale *= 10;
    return std::clamp(std::round(number * scale) / scale, slider.min, slider.max);
}

} // namespace

std::vector<std::string> Question::in_background(int tag) const {
    Request background(find_verb("background"));
    background.arguments.push_back(std::to_string(tag));
    for (const auto& [option, numbers] : {std::pair{"hide", &hidden}, {"arrows", &leading}}) {
        std::string list;
        for (const int number : *numbers)
            list += fmt::format("{}{}", list.empty() ? "" : ",", number);
        if (!list.empty())
            background.set(option, list);
    }
    std::vector<std::string> lines{format_request(std::move(background))};
    lines.insert(lines.end(), requests.begin(), requests.end());
    return lines;
}

std::string menu_text(const Template& text, const Readings& readings) {
    return with_icons_as_characters(text.fill(readings));
}

std::string label_of(const Item& item, const Readings& readings) {
    return fit_for_menu(menu_text(item.text, readings));
}

Question list_question(const Menu& menu, std::size_t selected, const Readings& readings, Time now) {
    Question question;
    std::vector<std::string> labels;
    for (const Item& item : menu.items) {
        labels.push_back(label_of(item, readings));
        if (!all_hold(item.when, readings, now))
            question.hidden.push_back(static_cast<int>(labels.size()));
        if (item.leads_on())
            question.leading.push_back(static_cast<int>(labels.size()));
    }
    question.requests =
        list_requests(menu_text(menu.title, readings), labels, selected, menu.timeout);
    return question;
}

Question choices_question(const std::string& title, const std::vector<Choice>& choices,
                          std::size_t selected, Duration timeout) {
    std::vector<std::string> labels;
    labels.reserve(choices.size());
    for (const Choice& choice : choices)
        labels.push_back(fit_for_menu(choice.label));
    return {.requests = list_requests(title, labels, selected, timeout)};
}

Question slider_question(const std::string& title, const Slider& slider, double start,
                         Duration timeout) {
    constexpr std::size_t longest_unit = 64;
    Request ask = timed_request("ask", timeout);
    ask.set("slider", "on");
    ask.set("live", "on");
    ask.set("min", slider_number(slider.min));
    ask.set("max", slider_number(slider.max));
    ask.set("step", slider_number(slider.step));
    ask.set("value", slider_number(rounded_for(slider, start)));
    ask.set("unit", std::string(cut_to_bytes(with_icons_as_characters(slider.unit), longest_unit)));
    ask.text = fit_for_menu(title);
    return {.requests = {format_request(std::move(ask))}};
}

Question yes_or_no_question(const std::string& text, Duration timeout) {
    Request ask = timed_request("ask", timeout);
    ask.text = fit_for_menu(text);
    return {.requests = {format_request(std::move(ask))}};
}

} // namespace hd44780::pages
