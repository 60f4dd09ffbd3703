#pragma once

#include "base/files.h"

#include <string>

namespace hd44780::client {

/// Which daemon the user named, if any.
struct Target {
    std::string socket;
    std::string instance;
};

struct DaemonSocket {
    Fd fd;
    std::string path; ///< For messages.
};

/// What to do about a daemon whose queue of new connections is full.
enum class IfBusy { wait, fail };

/// Connects to the first of the target's possible paths at which a daemon listens. Throws
/// ErrorCode::device or ::permission.
DaemonSocket connect_to(const Target& target, IfBusy if_busy);

} // namespace hd44780::client
