#pragma once

#include "protocol/request.h"

namespace hd44780 {

/// The items that a connection has sent ahead of its next `menu`, whose one line may be too short
/// for them all.
class PendingItems {
public:
    /// `open_bytes` is shared with the open batches, and counts against the same limit.
    explicit PendingItems(std::size_t& open_bytes) : open_bytes_(open_bytes) {}
    PendingItems(const PendingItems&) = delete;
    PendingItems& operator=(const PendingItems&) = delete;
    ~PendingItems() { open_bytes_ -= bytes_; }

    void add(const Request& request);
    /// Some items were refused, so take() will fail: a menu that lacked them would have wrong
    /// numbers.
    void spoil(const Error& cause);
    std::vector<std::string> take();
    /// For when their menu is refused, so that they are no part of a later one.
    void clear();

private:
    std::size_t& open_bytes_;
    std::size_t bytes_ = 0;
    std::vector<std::string> items_;
    std::optional<Error> failure_;
};

} // namespace hd44780
