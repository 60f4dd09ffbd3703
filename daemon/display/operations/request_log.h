#pragma once

#include "protocol/request.h"

/// Requests and refusals in the debug log, without what a row marks as private.
namespace hd44780 {

void log_request(std::string_view client, const Request& request);

/// `verb` is the request's first word. The message is left out if it could cite something private.
void log_refusal(std::string_view client, std::string_view verb, const Error& error);

} // namespace hd44780
