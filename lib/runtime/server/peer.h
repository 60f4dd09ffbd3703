#pragma once

#include <string>

namespace hd44780 {

/// Who is at the other end of a connected socket: a process and its user, or an address.
std::string describe_peer(int socket);

} // namespace hd44780
