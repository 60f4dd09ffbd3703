#pragma once

#include <string>

namespace hd44780::pages {

/// --serve-system: answers one request on `socket`, as system/system_client.h describes it. It
/// trusts nothing that comes there, and does only what the pages file names. `config` is that file;
/// if it is empty, the instance's usual one.
void serve_system_action(int socket, const std::string& config);

} // namespace hd44780::pages
