#pragma once

#include "display/display.h"
#include "protocol/request.h"

namespace hd44780 {

/// Requests that are to show at once, or not at all.
class Batch {
public:
    /// `open_bytes` is shared by all open batches, and counts their size against the limit.
    Batch(Display& display, std::size_t& open_bytes) : display_(display), open_bytes_(open_bytes) {}
    Batch(const Batch&) = delete;
    Batch& operator=(const Batch&) = delete;
    ~Batch() { open_bytes_ -= bytes_; }

    /// Checks a change and keeps it. If this throws, call spoil().
    void add(const Request& request, Holder holder);
    /// The next request was bad, so commit() will fail.
    void spoil(const Error& cause);
    void commit();

private:
    Display& display_;
    std::size_t& open_bytes_;
    std::size_t bytes_ = 0;
    std::vector<Operation> operations_;
    std::optional<Error> failure_;
};

} // namespace hd44780
