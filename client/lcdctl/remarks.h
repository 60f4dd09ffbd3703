#pragma once

#include "common/link.h"
#include "protocol/request.h"

#include <set>

namespace hd44780::client {

/// Says on standard error why what a command wrote does not show as it was meant.
class Remarks {
public:
    /// Of the fields that `requests` wrote. Each cause is told once for each field, however long a
    /// stream runs.
    void tell(Link& link, const std::vector<Request>& requests);

private:
    std::set<std::string> told_;
};

} // namespace hd44780::client
