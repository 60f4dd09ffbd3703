// Holds the manual's tables of requests and methods to the table of verbs.

#include "base/strings.h"
#include "protocol/bus_interface.h"
#include "protocol/verbs.h"

#include <gmock/gmock.h>

#include <fstream>
#include <map>
#include <set>

namespace hd44780 {
namespace {

using Cells = std::vector<std::string>;

/// The rows of the tables under a heading, without their headers.
std::vector<Cells> rows_under(const std::string& page, const std::string& heading) {
    std::ifstream file(SOURCE_DIR "/docs/" + page);
    std::vector<Cells> rows;
    bool is_inside = false;
    for (std::string line; std::getline(file, line);) {
        if (line.starts_with("## "))
            is_inside = line == "## " + heading;
        if (!is_inside || !line.starts_with("| `"))
            continue;
        Cells cells;
        for (std::size_t i = 0; i < line.size(); ++i) {
            if (line.substr(i, 2) == "\\|")
                cells.back() += line[++i];
            else if (line[i] == '|')
                cells.emplace_back();
            else
                cells.back() += line[i];
        }
        rows.push_back(cells);
    }
    return rows;
}

/// What stands in backquotes.
std::vector<std::string> code_in(const std::string& cell) {
    const std::vector<std::string_view> pieces = split(cell, '`');
    std::vector<std::string> code;
    for (std::size_t i = 1; i < pieces.size(); i += 2)
        code.emplace_back(pieces[i]);
    return code;
}

/// The page spells an option's choices once. `spelled` has those of the verbs before.
std::vector<std::string> options_as_in_manual(const Verb& verb, std::set<std::string>& spelled) {
    std::vector<std::string> options;
    for (const Option& option : verb.options) {
        if (option.name == "colour") // The page says once that it is the same as color.
            continue;
        const std::string with_choices = fmt::format("{}={}", option.name, option.value.label());
        if (!option.value.choices.empty() && !spelled.contains(with_choices))
            options.push_back(with_choices);
        else
            options.emplace_back(option.name);
        spelled.insert(with_choices);
    }
    std::ranges::sort(options);
    return options;
}

std::string arguments_as_in_manual(const std::vector<BusArgument>& arguments) {
    std::string text;
    for (const BusArgument& argument : arguments) {
        if (!text.empty())
            text += ", ";
        text += argument.signature;
        if (argument.signature != "a{sv}")
            text += fmt::format(" {}", argument.name);
    }
    return text;
}

std::string member_as_in_manual(const bus::Member& member) {
    std::string text = fmt::format("{}({})", member.name, arguments_as_in_manual(member.arguments));
    if (!member.results.empty())
        text += " → " + arguments_as_in_manual(member.results);
    return text;
}

TEST(Manual, TheSocketsPageHasEachVerbWithItsArgumentsAndOptions) {
    std::map<std::string, std::vector<std::string>> documented;
    for (const Cells& cells : rows_under("socket.md", "Requests")) {
        std::vector<std::string> options = code_in(cells.at(2));
        std::ranges::sort(options);
        for (const std::string& request : code_in(cells.at(0)))
            documented[request] = options;
    }
    std::map<std::string, std::vector<std::string>> real;
    std::set<std::string> spelled;
    for (const Verb& verb : verbs()) {
        const std::string request(trim(fmt::format("{} {}", verb.name, verb.usage())));
        real[request] = options_as_in_manual(verb, spelled);
    }
    EXPECT_THAT(documented, testing::ContainerEq(real));
}

TEST(Manual, TheBusPageHasEachMethodWithItsVerb) {
    std::map<std::string, std::string> documented;
    for (const Cells& cells : rows_under("dbus.md", "Methods")) {
        const std::vector<std::string> methods = code_in(cells.at(0));
        for (std::size_t i = 0; i < methods.size(); ++i)
            documented[methods[i]] = code_in(cells.at(1)).at(i);
    }
    std::map<std::string, std::string> real;
    for (const bus::Member& method : bus::methods()) {
        if (method.verb != nullptr)
            real[member_as_in_manual(method)] = method.verb->name;
    }
    EXPECT_THAT(documented, testing::ContainerEq(real));
}

TEST(Manual, TheBusPageHasTheOtherMembers) {
    std::ifstream file(SOURCE_DIR "/docs/dbus.md");
    std::string page;
    std::getline(file, page, '\0');
    for (const auto& members : {bus::methods(), bus::signals()}) {
        for (const bus::Member& member : members)
            EXPECT_THAT(page, testing::HasSubstr('`' + member_as_in_manual(member) + '`'));
    }
    for (const bus::Property& property : bus::properties())
        EXPECT_THAT(page,
                    testing::HasSubstr(fmt::format("`{} {}`", property.name, property.signature)));
}

// The integration tests run each example, which finds a verb that has no handler.
TEST(VerbTable, EachVerbThatIsNotOfTheSocketAloneHasAMethodAndAnExample) {
    for (const Verb& verb : verbs()) {
        EXPECT_EQ(verb.bus.empty(), verb.kind == VerbKind::connection) << verb.name;
        EXPECT_TRUE(verb.kind == VerbKind::connection || !verb.examples.empty()) << verb.name;
    }
}

} // namespace
} // namespace hd44780
