#include "lcdctl/command_line.h"
#include "lcdctl/output.h"

namespace {

using hd44780::ErrorCode;

int exit_status(ErrorCode code) {
    switch (code) {
    case ErrorCode::syntax:
        return 2;
    case ErrorCode::device:
    case ErrorCode::permission:
        return 3;
    case ErrorCode::module:
        return 4;
    case ErrorCode::cancelled:
        return 5;
    default:
        return 1;
    }
}

/// An empty message was reported by the command itself.
void complain(ErrorCode code, std::string_view message) {
    if (message.empty())
        return;
    std::string text(message);
    if (code == ErrorCode::syntax)
        text += " (see lcdctl --help)";
    if (code == ErrorCode::module)
        text = "accepted, but not shown: " + text + " (see lcdctl doctor)";
    hd44780::client::warn(text);
}

} // namespace

int main(int argc, char** argv) {
    try {
        if (const auto invocation = hd44780::client::parse_command_line({argv + 1, argv + argc}))
            hd44780::client::run_command(*invocation);
        hd44780::client::flush_output();
        return 0;
    } catch (const hd44780::Error& error) {
        complain(error.code(), error.what());
        return exit_status(error.code());
    } catch (const std::exception& error) {
        complain(ErrorCode::failed, error.what());
        return exit_status(ErrorCode::failed);
    }
}
