#pragma once

#include "protocol/verb.h"

namespace hd44780 {

/// The one table of requests. From it come the socket's parser, the D-Bus methods and their
/// introspection file, and lcdctl's flags, help, completion and man page.
const std::vector<Verb>& verbs();

} // namespace hd44780
