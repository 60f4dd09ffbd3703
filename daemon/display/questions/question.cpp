#include "display/questions/question.h"

#include "base/limits.h"
#include "base/strings.h"
#include "base/utf8.h"
#include "base/values.h"
#include "display/operations/reader.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace hd44780 {
namespace {

using menu::Item;
using menu::Kind;

std::string checked_text(const Request& request, std::string_view spelled, std::string_view what) {
    std::string text = text_of(request, spelled);
    if (text.size() > limits::menu_text_bytes)
        throw Error(ErrorCode::limit, "{} is longer than the limit of {} bytes", what,
                    limits::menu_text_bytes);
    return text;
}

std::string text_option(const Request& request, std::string_view name, std::string_view usual) {
    return checked_text(request, request.option(name).value_or(usual), name);
}

int number_option(const Request& request, std::string_view name, int usual, int least, int most) {
    if (const auto given = request.option(name))
        return parse_integer(name, *given, least, most);
    return std::clamp(usual, least, most);
}

void open_list(menu::Menu& menu, Item list, std::vector<Item> rows, int selected) {
    const menu::ItemId root = menu.add(0, std::move(list));
    for (Item& row : rows) {
        row.next = menu::target::quit;
        menu.add(root, std::move(row));
    }
    menu.open(menu.at(root).children.at(selected));
}

void open_items(menu::Menu& menu, const Request& request, std::vector<std::string> items) {
    std::ranges::move(read_items(request, items.size()), std::back_inserter(items));
    std::vector<Item> rows;
    rows.reserve(items.size());
    for (std::string& text : items)
        rows.push_back({Kind::action, std::move(text), std::to_string(rows.size() + 1)});
    const int selected = number_option(request, "selected", 1, 1, static_cast<int>(rows.size()));
    open_list(menu, {Kind::list, text_option(request, "title", "")}, std::move(rows), selected - 1);
}

/// The switch that says what is asked for; empty for yes or no. Refuses options of another kind.
std::string_view kind_asked(const Request& request) {
    std::string_view kind;
    for (const std::string_view name : {"masked", "number", "slider", "ip", "text"}) {
        const bool is_implied = name == "text" && kind == "masked";
        if (!request.is_on(name) || is_implied)
            continue;
        if (!kind.empty())
            throw Error(ErrorCode::invalid, "ask for either {} or {}, not both", kind, name);
        kind = name;
    }
    const bool is_text = kind == "text" || kind == "masked";
    const bool has_range = !kind.empty() && kind != "ip";
    for (const auto& [name, applies] : {std::pair{"min", has_range},
                                        {"max", has_range},
                                        {"step", kind == "slider"},
                                        {"unit", kind == "slider"},
                                        {"characters", is_text},
                                        {"yes", kind.empty()},
                                        {"no", kind.empty()}}) {
        if (request.option(name) && !applies)
            throw Error(ErrorCode::invalid, "{} does not apply when asking for {}", name,
                        kind.empty() ? "yes or no" : kind);
    }
    if (request.is_on("live") && kind != "slider")
        throw Error(ErrorCode::invalid, "live applies only to a slider");
    return kind;
}

constexpr int huge = 999'999'999;

void read_range(const Request& request, Item& item) {
    item.least = number_option(request, "min", 0, -huge, huge);
    item.most = number_option(request, "max", item.least < 100 ? 100 : huge, item.least, huge);
    item.value = number_option(request, "value", 0, item.least, item.most);
}

/// Nothing, if the option is not given. A whole number may also be hexadecimal or binary.
std::optional<double> slider_option(const Request& request, std::string_view name) {
    const auto given = request.option(name);
    if (!given)
        return std::nullopt;
    if (given->find_first_of("xXbB") != given->npos)
        return parse_integer(name, *given, -huge, huge);
    const double number = parse_number(name, without_percent_sign(*given), -huge, huge);
    if (name == "step" && number <= 0)
        throw Error(ErrorCode::invalid, "step must be above 0, not {}", quote(*given));
    return number;
}

int decimals_needed(double number) {
    constexpr int most_decimals = 6;
    int decimals = 0;
    for (; decimals < most_decimals && std::abs(number - std::round(number)) > 1e-6; ++decimals)
        number *= 10;
    return decimals;
}

void read_slider(const Request& request, Item& item) {
    for (const char* name : {"min", "max", "step", "value"}) {
        const int needed = decimals_needed(slider_option(request, name).value_or(0));
        item.decimals = std::max(item.decimals, needed);
    }
    const double scale = std::pow(10, item.decimals);
    const auto read = [&](std::string_view name, double usual, int least, int most) {
        const std::optional<double> given = slider_option(request, name);
        const double scaled = std::round(given.value_or(usual) * scale);
        if (given && (scaled < least || scaled > most))
            throw Error(ErrorCode::invalid, "{} must be a number from {} to {}, not {}", name,
                        item.spell(least), item.spell(most), quote(*request.option(name)));
        return static_cast<int>(std::clamp<double>(scaled, least, most));
    };
    item.least = read("min", 0, -huge, huge);
    item.most = read("max", item.least < 100 * scale ? 100 : huge, item.least, huge);
    item.value = read("value", 0, item.least, item.most);
    item.step = read("step", 1, 1, huge);
    item.unit = text_option(request, "unit", "");
}

// No message cites the value, which may be a secret.
void read_text(const Request& request, Item& item) {
    constexpr int longest = 256;
    constexpr std::string_view ascii =
        R"(abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ!"#$%&'()*+,/:;<=>?@[\]^_`{|}~ -.9876543210)";
    item.least = number_option(request, "min", 0, 0, longest);
    item.most = number_option(request, "max", 64, std::max(item.least, 1), longest);
    item.content = text_option(request, "value", "");
    if (std::ssize(decode_utf8(item.content)) > item.most)
        throw Error(ErrorCode::invalid,
                    "the option value is longer than max, which is {} characters", item.most);
    const std::string given = text_option(request, "characters", "");
    for (const char32_t character : decode_utf8(given.empty() ? ascii : given)) {
        if (character >= U' ' && item.alphabet.find(character) == item.alphabet.npos)
            item.alphabet += character;
    }
}

void open_question(menu::Menu& menu, const Request& request) {
    const std::string_view kind = kind_asked(request);
    Item item{Kind::list, checked_text(request, request.text, "the question")};
    if (trim(item.text).empty())
        throw Error(ErrorCode::syntax, "ask needs a question");
    if (kind.empty()) {
        item.across = true;
        const bool starts_on_yes = parse_switch("value", request.option("value").value_or("no"));
        return open_list(menu, std::move(item),
                         {{Kind::action, text_option(request, "no", "No"), "no"},
                          {Kind::action, text_option(request, "yes", "Yes"), "yes"}},
                         starts_on_yes ? 1 : 0);
    }
    if (kind == "number") {
        item.kind = Kind::number;
        read_range(request, item);
    } else if (kind == "slider") {
        item.kind = Kind::slider;
        read_slider(request, item);
    } else if (kind == "ip") {
        item.kind = Kind::address;
        item.content = trim(text_option(request, "value", "192.168.1.1"));
        item.ipv6 = item.content.find(':') != item.content.npos;
        menu::check_address(item.content, item.ipv6);
    } else {
        item.kind = Kind::text;
        item.mask = kind == "masked" ? U'*' : 0;
        read_text(request, item);
    }
    menu.open(menu.add(0, std::move(item)));
}

/// That item, or if it is hidden the next that shows, or else the last before it.
menu::ItemId nearest_shown(const menu::Menu& menu, const std::vector<menu::ItemId>& items,
                           menu::ItemId wanted) {
    menu::ItemId nearest = wanted;
    bool has_passed = false;
    for (const menu::ItemId item : items) {
        has_passed = has_passed || item == wanted;
        if (menu.at(item).hidden)
            continue;
        nearest = item;
        if (has_passed)
            break;
    }
    return nearest;
}

} // namespace

std::vector<std::string> read_items(const Request& request, std::size_t before) {
    if (before + request.arguments.size() > limits::menu_items)
        throw Error(ErrorCode::limit, "the limit of {} menu items is reached", limits::menu_items);
    std::vector<std::string> items;
    for (const std::string& word : request.arguments) {
        const std::string what = fmt::format("item {}", before + items.size() + 1);
        items.push_back(checked_text(request, word, what));
        if (trim(items.back()).empty())
            throw Error(ErrorCode::invalid, "{} is empty", what);
    }
    return items;
}

Question::Question(const Request& request, const std::vector<std::string>& earlier_items)
    : timeout(request.duration("timeout").value_or(0s)), is_list(request.verb->takes_items()) {
    if (is_list)
        open_items(menu, request, earlier_items);
    else
        open_question(menu, request);
    root = menu.current_id();
    if (request.is_on("live"))
        live_value = menu.current()->value;
}

void Question::mark_items(const std::vector<int>& hidden, const std::vector<int>& leading) {
    const std::vector<menu::ItemId>& rows = menu.at(root).children;
    for (const auto& [numbers, mark] :
         {std::pair{&hidden, &Item::hidden}, std::pair{&leading, &Item::leads_on}}) {
        for (const int number : *numbers) {
            if (!is_list || number > std::ssize(rows))
                throw Error(ErrorCode::invalid,
                            "hide or arrows names item {}, but there is no such item", number);
            Item marked = menu.at(rows[number - 1]);
            marked.*mark = true;
            menu.restyle(rows[number - 1], marked);
        }
    }
}

bool Question::revise(const Question& other, const menu::Keypad& keypad) {
    const Item& own = menu.at(root);
    const Item& fresh = other.menu.at(other.root);
    if (own.kind != fresh.kind || own.children.size() != fresh.children.size())
        throw Error(ErrorCode::invalid, "with the same tag, a question must keep its kind and its "
                                        "number of items; use a new tag");
    const auto selected = [&] { return menu.rows(keypad).at(menu.selection(keypad)); };
    const menu::ItemId before = is_list ? selected() : 0;
    menu.restyle(root, fresh);
    for (std::size_t place = 0; place < own.children.size(); ++place)
        menu.restyle(own.children[place], other.menu.at(fresh.children[place]));
    if (menu.find(before) != nullptr)
        menu.open(nearest_shown(menu, own.children, before));
    return !is_list || selected() == before;
}

std::optional<std::string> Question::take_change() {
    const Item* slider = menu.current();
    if (!live_value || slider == nullptr || slider->value == live_value)
        return std::nullopt;
    live_value = slider->value;
    return slider->spell(slider->value);
}

nlohmann::json Question::take_answer() {
    using What = menu::Event::What;
    for (const menu::Event& event : menu.take_events()) {
        if (event.what == What::select && is_list)
            return {{"index", std::stoi(event.name)}, {"item", printable(event.value)}};
        if (event.what == What::select)
            return {{"value", event.name}};
        if (event.what == What::update || event.what == What::accept)
            return {{"value", printable(event.value)}};
    }
    return {};
}

} // namespace hd44780
