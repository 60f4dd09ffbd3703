// lcdctl menu and lcdctl ask.

#include "base/limits.h"
#include "base/strings.h"
#include "lcdctl/commands.h"
#include "lcdctl/output.h"
#include "lcdctl/stream.h"

#include <algorithm>

namespace hd44780::client {
namespace {

/// A question that nobody can see or answer would wait in silence. This does not use `sync`, which
/// would wait for the last menu to leave the screen.
Link link_for_question(const Target& target) {
    Link link(target);
    const nlohmann::json status = link.ask("status");
    if (status.at("state") != "ok" || status.at("paints") == 0)
        link.sync();
    if (const std::string fault = status.value("keys_error", ""); !fault.empty())
        warn("the keys do not work: " + fault);
    else if (status.value("keys", nlohmann::json()).empty() && status.at("simulated") == false)
        warn(
            "no keys are configured; answer with lcdctl press, or add keys with sudo lcdctl setup");
    link.wait_for_ever();
    return link;
}

/// The lines that put a menu, of which all but the last give only items.
std::vector<std::string> lines_of_menu(Request menu) {
    constexpr std::size_t longest_escape = 4;
    constexpr std::size_t bytes_a_line = limits::line_bytes / 2 / longest_escape;
    std::vector<std::string> lines;
    Request items(find_verb("items"));
    if (menu.is_on("escapes"))
        items.set("escapes", "on");
    std::size_t bytes = 0;
    for (const std::string& item : menu.arguments) {
        bytes += item.size() + 1;
        if (bytes > bytes_a_line && !items.arguments.empty()) {
            lines.push_back(format_request(items));
            items.arguments.clear();
            bytes = item.size() + 1;
        }
        items.arguments.push_back(item);
    }
    menu.arguments = std::move(items.arguments);
    lines.push_back(format_request(std::move(menu)));
    return lines;
}

/// Makes items of the lines of standard input that are not blank. Returns their lines' numbers.
std::vector<int> read_menu_items(Request& menu) {
    if (::isatty(STDIN_FILENO) != 0)
        throw Error(ErrorCode::syntax, "menu needs items, as arguments or as lines from a pipe");
    constexpr std::size_t longest_input = limits::menu_items * (limits::menu_text_bytes + 2);
    std::vector<int> numbers;
    int number = 0;
    for (std::string_view line : read_input_lines(longest_input)) {
        ++number;
        while (line.ends_with('\r'))
            line.remove_suffix(1);
        if (!trim(line).empty()) {
            menu.arguments.emplace_back(line);
            numbers.push_back(number);
        }
    }
    if (numbers.empty())
        throw Error(ErrorCode::invalid,
                    "the menu has no items; give them as arguments, or as lines on standard input");
    if (const auto selected = menu.integer("selected", 1, numbers.back())) {
        const auto item = std::ranges::lower_bound(numbers, *selected);
        menu.set("selected", std::to_string(item - numbers.begin() + 1));
    }
    return numbers;
}

std::string await_answer(const Invocation& invocation) {
    const std::string line = format_request(invocation.request);
    Link link = link_for_question(invocation.target);
    link.send(line);
    while (link.is_event_next()) {
        fmt::print("{}\n", nlohmann::json::parse(link.receive()).at("value").get<std::string>());
        flush_output();
    }
    return nlohmann::json::parse(link.receive()).at("value");
}

} // namespace

void run_menu(const Invocation& invocation) {
    Request request = invocation.for_daemon();
    std::vector<int> line_numbers;
    if (request.arguments.empty())
        line_numbers = read_menu_items(request);
    const std::vector<std::string> lines = lines_of_menu(request);
    Link link = link_for_question(invocation.target);
    std::string reply;
    for (const std::string& line : lines) {
        link.send(line);
        reply = link.receive();
    }
    const int index = nlohmann::json::parse(reply).at("index");
    // A script gets back the very bytes that it gave, and a terminal nothing that could control it.
    const std::string item = text_of(request, request.arguments.at(index - 1));
    if (invocation.flag("index"))
        fmt::print("{}\n", line_numbers.empty() ? index : line_numbers.at(index - 1));
    else if (::isatty(STDOUT_FILENO) != 0)
        fmt::print("{}\n", printable(item));
    else
        fmt::print("{}\n", item);
}

void run_ask(const Invocation& invocation) {
    if (trim(invocation.request.text).empty())
        throw Error(ErrorCode::syntax, "ask needs a question");
    const bool for_value =
        std::ranges::any_of(std::array{"number", "slider", "text", "masked", "ip"},
                            [&](const char* name) { return invocation.flag(name); });
    try {
        const std::string answer = await_answer(invocation);
        fmt::print("{}\n", answer);
        if (for_value || answer == "yes")
            return;
    } catch (const Error& error) {
        if (error.code() == ErrorCode::cancelled && !for_value)
            fmt::print("no\n");
        throw;
    }
    throw AlreadyReported(ErrorCode::cancelled);
}

} // namespace hd44780::client
