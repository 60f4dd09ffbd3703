#include "lcdctl/output.h"

#include "base/error.h"
#include "base/strings.h"

#include <cstdio>

namespace hd44780::client {

void warn(std::string_view message) {
    // fmt::print() throws if it cannot write, and a destructor may call this.
    std::fprintf(stderr, "lcdctl: %s\n", printable(message).c_str());
}

void flush_output() {
    if (std::fflush(stdout) != 0)
        throw os_error(ErrorCode::failed, "write to standard output");
}

} // namespace hd44780::client
