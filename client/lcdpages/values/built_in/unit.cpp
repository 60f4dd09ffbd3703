#include "base/strings.h"
#include "lcdpages/values/built_in.h"
#include "lcdpages/values/program_job.h"

namespace hd44780::pages {
namespace {

Reading unit_state(const std::string& output, const ProgramEnd& ended) {
    constexpr int not_active = 3;
    const std::string_view state = trim(output);
    if (state.empty())
        throw ended.failure();
    if (ended.status != 0 && ended.status != not_active)
        throw Error(ErrorCode::not_found, "there is no such unit");
    return {.text = std::string(state)};
}

Source unit_source(const std::string& name) {
    if (name.empty())
        throw Error(ErrorCode::invalid, "unit needs a name, as in unit:ssh");
    constexpr Duration timeout = 10s;
    return read_by_program({"systemctl", "is-active", "--", name}, timeout, unit_state,
                           {.every = 5s, .type = Source::Type::text});
}

} // namespace

extern const BuiltIn unit_value{
    .name = "unit",
    .source = unit_source,
    .arguments = [] { return std::vector<std::string>{"hd44780d"}; },
    .needs_argument = true,
};

} // namespace hd44780::pages
