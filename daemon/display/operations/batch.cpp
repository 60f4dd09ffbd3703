#include "display/operations/batch.h"

#include "base/limits.h"
#include "display/operations/changes.h"

namespace hd44780 {
namespace {

/// Why a batch was refused. Its requests count from 1.
Error batch_failure(std::size_t number, const Error& cause) {
    return {cause.code(), "nothing was changed, because of request {} of the batch: {}", number,
            cause.what()};
}

} // namespace

void Batch::add(const Request& request, Holder holder) {
    if (request.verb->kind != VerbKind::change)
        throw Error(ErrorCode::syntax, "{} cannot be part of a batch", request.verb->name);
    if (operations_.size() >= limits::batch_requests)
        throw Error(ErrorCode::limit,
                    "the limit of {} requests in a batch is reached; split it into smaller batches",
                    limits::batch_requests);
    constexpr std::size_t least_cost = 128;
    const std::size_t cost = std::max(least_cost, request.text.size());
    if (open_bytes_ + cost > limits::text_bytes)
        throw Error(ErrorCode::limit, "the limit of {} MiB of text in open batches is reached",
                    limits::text_bytes >> 20);
    operations_.push_back(prepare_change(request, display_.scene().geometry(), holder));
    bytes_ += cost;
    open_bytes_ += cost;
}

void Batch::spoil(const Error& cause) {
    if (!failure_)
        failure_ = batch_failure(operations_.size() + 1, cause);
}

void Batch::commit() {
    if (failure_)
        throw Error(*failure_);
    display_.apply([this](Scene& scene, Time now) {
        Scene draft = scene;
        for (std::size_t i = 0; i < operations_.size(); ++i) {
            try {
                operations_[i](draft, now);
            } catch (const Error& error) {
                throw batch_failure(i + 1, error);
            }
        }
        draft.continue_from(scene, now);
        scene = std::move(draft);
    });
}

} // namespace hd44780
