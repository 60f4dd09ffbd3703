#include "lcdpages/values/built_in/failed_units.h"

#include "base/strings.h"
#include "lcdpages/values/built_in.h"
#include "lcdpages/values/program_job.h"

namespace hd44780::pages {
namespace {

std::vector<std::string> failed_units_in(const std::string& output, const ProgramEnd& ended) {
    if (ended.status != 0)
        throw ended.failure();
    return parse_unit_list(output);
}

Reading count_failed_units(const std::string& output, const ProgramEnd& ended) {
    const std::size_t count = failed_units_in(output, ended).size();
    return {.text = std::to_string(count), .number = static_cast<double>(count)};
}

Reading name_failed_units(const std::string& output, const ProgramEnd& ended) {
    std::string names;
    for (const std::string& name : failed_units_in(output, ended)) {
        if (!names.empty())
            names += ", ";
        names += name;
    }
    return {.text = names};
}

Source failed_units_source(const std::string& argument) {
    const std::vector<std::string> command{"systemctl", "list-units",  "--state=failed",
                                           "--plain",   "--no-legend", "--full"};
    constexpr Duration timeout = 10s;
    if (argument.empty())
        return read_by_program(command, timeout, count_failed_units,
                               {.every = 10s, .type = Source::Type::number});
    if (argument == "names")
        return read_by_program(command, timeout, name_failed_units,
                               {.every = 10s, .type = Source::Type::text});
    throw Error(ErrorCode::invalid, "failed_units takes only \"names\" after the colon, not {}",
                quote(argument));
}

} // namespace

extern const BuiltIn failed_units_value{
    .name = "failed_units",
    .source = failed_units_source,
    .arguments = [] { return std::vector<std::string>{"names"}; },
    .reserves_name = false,
};

std::vector<std::string> parse_unit_list(std::string_view listing) {
    constexpr std::string_view usual_suffix = ".service";
    std::vector<std::string> names;
    for (const std::string_view line : split(listing, '\n')) {
        const std::vector<std::string_view> words = words_of(line);
        if (words.empty())
            continue;
        std::string_view name = words.front();
        if (name.ends_with(usual_suffix))
            name.remove_suffix(usual_suffix.size());
        names.emplace_back(name);
    }
    return names;
}

} // namespace hd44780::pages
