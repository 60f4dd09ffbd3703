#pragma once

#include "lcdpages/mqtt/message.h"
#include "lcdpages/pages/page.h"

namespace hd44780::pages {

/// The pages that messages have added to the rotation. It has no clock and no I/O.
class PushedPages {
public:
    static constexpr std::size_t most_pages = 16;

    /// Throws a ReadError, and then changes nothing.
    void take(const std::string& name, const Message& message, Time now);
    /// Ends the pages whose time is over. Returns when the next one's will be.
    Time expire(Time now);

    /// In the order of their names.
    std::vector<Page> pages() const;
    /// It differs after each change of those.
    std::uint64_t revision() const { return revision_; }

private:
    struct Entry {
        Page page;
        std::size_t payload_hash = 0;
        Time expires = Time::max();
        bool has_expired = false; ///< It is remembered, so that its replay does not bring it back.
    };

    void make_room();

    std::map<std::string, Entry> entries_;
    std::uint64_t revision_ = 0;
};

} // namespace hd44780::pages
