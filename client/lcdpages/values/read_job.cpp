#include "lcdpages/values/read_job.h"

#include "screen/geometry.h"

namespace hd44780::pages {

void ReadJob::post(ReadOutcome outcome) {
    if (outcomes_.size() >= most_columns) // No graph has more.
        outcomes_.erase(outcomes_.begin());
    outcomes_.push_back(std::move(outcome));
    if (context_ != nullptr)
        context_->wake_up();
}

void ReadJob::end(ReadOutcome outcome) {
    has_ended_ = true;
    post(std::move(outcome));
}

ReadOutcome attempt(const Read& read) {
    try {
        return {.reading = read()};
    } catch (const std::exception& error) {
        return {.failure = error.what()};
    }
}

} // namespace hd44780::pages
