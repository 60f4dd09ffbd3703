#include "socket/pending_items.h"

#include "base/limits.h"
#include "display/questions/question.h"

#include <utility>

namespace hd44780 {

void PendingItems::add(const Request& request) {
    constexpr std::size_t cost_of_an_item = 32;
    for (std::string& item : read_items(request, items_.size())) {
        const std::size_t cost = cost_of_an_item + item.size();
        if (open_bytes_ + cost > limits::text_bytes)
            throw Error(ErrorCode::limit,
                        "the limit of {} MiB of text in open batches and menus is reached",
                        limits::text_bytes >> 20);
        items_.push_back(std::move(item));
        bytes_ += cost;
        open_bytes_ += cost;
    }
}

void PendingItems::spoil(const Error& cause) {
    if (!failure_)
        failure_ = cause;
}

std::vector<std::string> PendingItems::take() {
    std::vector<std::string> items = std::move(items_);
    const std::optional<Error> failure = failure_;
    clear();
    if (failure)
        throw Error(*failure);
    return items;
}

void PendingItems::clear() {
    open_bytes_ -= bytes_;
    bytes_ = 0;
    items_.clear();
    failure_.reset();
}

} // namespace hd44780
