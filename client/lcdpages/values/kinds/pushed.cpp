#include "lcdpages/values/kinds.h"
#include "lcdpages/values/pushed_values.h"
#include "lcdpages/values/read_job.h"

namespace hd44780::pages {
namespace {

class PushedJob final : public ReadJob {
public:
    PushedJob(const JobContext& context, const std::string& name)
        : ReadJob(context), listener_(context.pushed.listen(
                                name, [this](ReadOutcome outcome) { post(std::move(outcome)); })) {}

private:
    std::shared_ptr<PushedValues::Deliver> listener_;
};

Source parse_pushed(const SourceSection& section) {
    if (!section.chosen.boolean())
        section.chosen.fail("can only be true");
    const auto start = [name = section.name](const JobContext& context) {
        return std::make_unique<PushedJob>(context, name);
    };
    return {
        .start = start,
        .traits = {.keeps_running = true, .is_open_to_clients = true, .expires = section.expiry()}};
}

} // namespace

extern const SourceKind pushed_kind{
    .key = "pushed",
    .description = "a value that lcdctl set gives",
    .own_keys = "expires",
    .parse = parse_pushed,
};

} // namespace hd44780::pages
