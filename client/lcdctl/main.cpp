#include "base/strings.h"
#include "lcdctl/command_line.h"

#include <cstdio>

namespace {

using hd44780::ErrorCode;

int complain(ErrorCode code, std::string_view message) {
    const auto say = [&](const char* before, const char* after, int status) {
        if (!message.empty())
            std::fprintf(stderr, "lcdctl: %s%s%s\n", before, hd44780::printable(message).c_str(),
                         after);
        return status;
    };
    switch (code) {
    case ErrorCode::syntax:
        return say("", " (see lcdctl --help)", 2);
    case ErrorCode::device:
    case ErrorCode::permission:
        return say("", "", 3);
    case ErrorCode::module:
        return say("accepted, but not shown: ", " (see lcdctl doctor)", 4);
    case ErrorCode::cancelled:
        return say("", "", 5);
    default:
        return say("", "", 1);
    }
}

} // namespace

int main(int argc, char** argv) {
    try {
        if (const auto parsed = hd44780::client::parse_command_line({argv + 1, argv + argc}))
            parsed->command.run(parsed->invocation);
        if (std::fflush(stdout) != 0)
            throw hd44780::os_error(ErrorCode::failed, "write to standard output");
        return 0;
    } catch (const hd44780::Error& error) {
        return complain(error.code(), error.what());
    } catch (const std::exception& error) {
        return complain(ErrorCode::failed, error.what());
    }
}
